#pragma once

#include <libxml/globals.h>
#include <libxml/xmlerror.h>

namespace pidflo::xml {

/// libxml2 prints some errors, such as those of character conversion, past a context's handler.
/// This silences them on the current thread, and then gives the host program its own handler back.
class QuietErrors {
 public:
  QuietErrors() { xmlSetGenericErrorFunc(context_, ignore); }
  QuietErrors(const QuietErrors&) = delete;
  QuietErrors& operator=(const QuietErrors&) = delete;
  ~QuietErrors() { xmlSetGenericErrorFunc(context_, handler_); }

 private:
  static void ignore(void* /*context*/, const char* /*format*/, ...) {}

  xmlGenericErrorFunc handler_ = xmlGenericError;
  void* context_ = xmlGenericErrorContext;
};

}  // namespace pidflo::xml
