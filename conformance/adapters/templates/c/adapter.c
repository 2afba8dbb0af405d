/* Connects a product to pidflo-conform, through protocol 1. See README.md. */
#define _POSIX_C_SOURCE 200809L

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "model.h"

static const char greeting[] =
    "{\"protocol\": 1, \"name\": \"my-product\", \"version\": \"0.1\","
    " \"conversions\": [[\"xml\", \"json\"], [\"json\", \"xml\"]],"
    " \"lacks\": []}";

enum answer { OUTPUT, REJECTED, UNSUPPORTED };

/* FILL IN THIS FUNCTION.
 *
 * Give the `size` bytes of `input`, which a zero byte follows, to your product. Then write
 *   its result to `out`, and return OUTPUT;
 *   or why it refused the input, and return REJECTED;
 *   or which feature it lacks, and return UNSUPPORTED. */
static enum answer convert(const char *from, const char *to, const char *input, size_t size,
                           FILE *out) {
  (void)input;
  (void)size;
  fprintf(out, "%s to %s is not connected yet", from, to);
  return UNSUPPORTED;
}

/* The rest is the protocol, and needs no change. */

static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

static void fail(const char *action) {
  fprintf(stderr, "adapter: cannot %s\n", action);
  exit(EXIT_FAILURE);
}

/* A copy of the string that follows a quoted key. A request has no quotes within its strings. */
static char *field(const char *line, const char *key) {
  for (const char *at = strstr(line, key); at != NULL; at = strstr(at, key)) {
    at += strlen(key);
    at += strspn(at, " \t");
    const char *quote = *at == ':' ? strchr(at, '"') : NULL;
    char *value = quote != NULL ? strndup(quote + 1, strcspn(quote + 1, "\"")) : NULL;
    if (value != NULL) return value;
  }
  fail("read the request");
  return NULL;
}

/* Decodes in place, and returns the number of bytes. */
static size_t decode_base64(char *text) {
  size_t size = 0;
  unsigned bits = 0;
  int count = 0;
  for (const char *at = text; *at != '\0'; ++at) {
    const char *digit = strchr(digits, *at);
    if (digit == NULL) continue;
    bits = bits << 6 | (unsigned)(digit - digits);
    count += 6;
    if (count >= 8) {
      count -= 8;
      text[size++] = (char)(bits >> count & 0xff);
    }
  }
  text[size] = '\0';
  return size;
}

static void put_base64(const unsigned char *bytes, size_t size, FILE *out) {
  for (size_t at = 0; at < size; at += 3) {
    unsigned long group = 0;
    for (size_t i = 0; i < 3; ++i) group = group << 8 | (at + i < size ? bytes[at + i] : 0u);
    for (size_t i = 0; i < 4; ++i) {
      fputc(at + i <= size ? digits[group >> (18 - 6 * i) & 63] : '=', out);
    }
  }
}

/* Bytes beyond ASCII are escaped too, since a product's message need not be UTF-8. */
static void put_text(const unsigned char *bytes, size_t size, FILE *out) {
  for (size_t at = 0; at < size; ++at) {
    const unsigned char c = bytes[at];
    fprintf(out, c < ' ' || c > '~' || c == '"' || c == '\\' ? "\\u%04x" : "%c", c);
  }
}

static void answer_request(const char *line, FILE *runner) {
  static const char *const keys[] = {"output", "rejected", "unsupported"};
  char *id = field(line, "\"id\"");
  char *from = field(line, "\"from\"");
  char *to = field(line, "\"to\"");
  char *input = field(line, "\"input\"");

  char *result = NULL;
  size_t size = 0;
  FILE *out = open_memstream(&result, &size);
  if (out == NULL) fail("hold the result");
  const enum answer answer = convert(from, to, input, decode_base64(input), out);
  if (fclose(out) != 0) fail("hold the result");

  fprintf(runner, "{\"id\": \"%s\", \"%s\": \"", id, keys[answer]);
  (answer == OUTPUT ? put_base64 : put_text)((const unsigned char *)result, size, runner);
  fputs("\"}\n", runner);
  free(result);
  free(input);
  free(to);
  free(from);
  free(id);
}

int main(void) {
  /* What the product prints goes to standard error, where it cannot break the protocol. */
  FILE *runner = fdopen(dup(STDOUT_FILENO), "w");
  if (runner == NULL || dup2(STDERR_FILENO, STDOUT_FILENO) < 0) fail("set up its output");

  char *line = NULL;
  size_t capacity = 0;
  for (int is_first = 1; getline(&line, &capacity, stdin) > 0; is_first = 0) {
    if (is_first) {
      fprintf(runner, "%s\n", greeting);
    } else {
      answer_request(line, runner);
    }
    if (fflush(runner) != 0) fail("answer");
  }
  free(line);
  return fclose(runner) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
