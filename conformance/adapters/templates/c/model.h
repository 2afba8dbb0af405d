/* Builds and reads the format `json`, pidflo's neutral model of a location (docs/json.md):
 *
 *   {"entity": "pres:alice@example.com", "locations": [{
 *     "holder": "tuple", "id": "a1", "timestamp": "2024-05-01T12:00:00Z", "method": "GPS",
 *     "usageRules": {"retransmissionAllowed": false},
 *     "shapes": [{"type": "Circle", "center": [48.2, 16.37], "radius": 30}],
 *     "civic": [{"lang": "de", "country": "AT", "A3": "Wien"}]}]}
 *
 * Only "locations" is required. null or an empty list means that a value is absent.
 *
 * To build it, print the punctuation yourself, and the rest with put_string and put_shape. To read
 * it, walk the input with json_get and json_at: a value is a pointer to its first character, or
 * NULL if it is absent. Read a number with strtod, or with strtof for a product that takes floats,
 * so that it is rounded only once. Numbers need the "C" locale. */
#ifndef PIDFLO_MODEL_H
#define PIDFLO_MODEL_H

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The keys of an address beside "lang", "country" and "extensions", in the order of the XML schema,
 * with their numbers in the binary formats (RFC 4776 section 3.4, RFC 5139 section 3.1). */
static const struct civic_element {
  const char *name;
  int catype;
} civic_elements[] = {
    // @elements {{"{name}", {catype}}},
    {NULL, 0}};

/* These CAtypes have no key of their own. Language and script make "lang", as in "zh-Hant". An
 * extension (RFC 6848) is an entry of "extensions", with "namespace", "name" and "value". */
enum { CATYPE_LANGUAGE = 0, CATYPE_EXTENSION = 40, CATYPE_SCRIPT = 128 };

/* Each type of shape: the key of its positions, then those of its measures (metres, degrees). */
static const struct shape_type {
  const char *name;
  const char *keys[6];
} shape_types[] = {
    // @shapes {{"{name}", {{{keys}}}}},
    {NULL, {NULL}}};

/* Latitude, longitude and, if there are 3 dimensions, altitude. */
struct position {
  int dimensions;
  double axes[3];
};

struct shape {
  const char *type;
  size_t count;               /* 1, unless it is a ring. */
  struct position *positions; /* A ring does not repeat its first position. */
  double measures[4];         /* In the order of shape_types. */
};

/* The key for a CAtype, or NULL. */
static inline const char *civic_name(int catype) {
  const struct civic_element *element = civic_elements;
  while (element->name != NULL && element->catype != catype) ++element;
  return element->name;
}

static inline const struct shape_type *find_shape_type(const char *name) {
  const struct shape_type *type = shape_types;
  while (type->name != NULL && strcmp(type->name, name) != 0) ++type;
  assert(type->name != NULL);
  return type;
}

/* Building. */

/* Takes UTF-8, or NULL for an absent value. */
static inline void put_string(const char *text, FILE *out) {
  fputs(text == NULL ? "null" : "\"", out);
  if (text == NULL) return;
  for (const unsigned char *at = (const unsigned char *)text; *at != '\0'; ++at) {
    fprintf(out, *at < ' ' || *at == '"' || *at == '\\' ? "\\u%04x" : "%c", *at);
  }
  fputc('"', out);
}

static inline void put_shape(const struct shape *shape, FILE *out) {
  const char *const *keys = find_shape_type(shape->type)->keys;
  const int is_ring = strcmp(keys[0], "vertices") == 0;
  fprintf(out, "{\"type\": \"%s\", \"%s\": %s", shape->type, keys[0], is_ring ? "[" : "");
  for (size_t i = 0; i < shape->count; ++i) {
    const double *axes = shape->positions[i].axes;
    fprintf(out, "%s[%.17g, %.17g", i > 0 ? ", " : "", axes[0], axes[1]);
    if (shape->positions[i].dimensions == 3) fprintf(out, ", %.17g", axes[2]);
    fputc(']', out);
  }
  if (is_ring) fputc(']', out);
  for (int i = 1; keys[i] != NULL; ++i) {
    fprintf(out, ", \"%s\": %.17g", keys[i], shape->measures[i - 1]);
  }
  fputc('}', out);
}

/* Reading. It trusts pidflo to send well-formed JSON. */

static inline const char *json_skip_separators(const char *at) {
  return at + strspn(at, " \t\r\n,:");
}

/* What follows a value: the next key or value, or a closing bracket. */
static inline const char *json_next(const char *at) {
  if (*at == '"') {
    for (++at; *at != '"'; ++at) at += *at == '\\';
  } else if (*at == '{' || *at == '[') {
    for (at = json_skip_separators(at + 1); *at != '}' && *at != ']';) at = json_next(at);
  } else {
    at += strcspn(at, " \t\r\n,]}") - 1;
  }
  return json_skip_separators(at + 1);
}

static inline const char *json_get(const char *object, const char *key) {
  if (object == NULL) return NULL;
  const size_t size = strlen(key);
  const char *at = json_skip_separators(json_skip_separators(object) + 1);
  for (; *at != '}'; at = json_next(json_next(at))) {
    if (strncmp(at + 1, key, size) != 0 || at[size + 1] != '"') continue;
    return *json_next(at) == 'n' ? NULL : json_next(at);
  }
  return NULL;
}

static inline const char *json_at(const char *list, size_t index) {
  if (list == NULL) return NULL;
  const char *at = json_skip_separators(list + 1);
  for (; *at != ']' && index > 0; --index) at = json_next(at);
  return *at == ']' ? NULL : at;
}

/* Decodes the escape after a backslash to UTF-8 at `*out`, and returns its last character. */
static inline const char *json_unescape(const char *at, char **out) {
  static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
  unsigned code = 0, low = 0;
  if (sscanf(at, "u%4x", &code) == 1) {
    at += 4;
  } else {
    code = (unsigned)meanings[strchr(letters, *at) - letters];
  }
  if (code >> 10 == 0xd800 >> 10 && sscanf(at + 1, "\\u%4x", &low) == 1) {
    code = 0x10000 + ((code & 0x3ff) << 10 | (low & 0x3ff));
    at += 6;
  }
  int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
  *(*out)++ = (char)((unsigned char)"\x00\xc0\xe0\xf0"[more] | code >> 6 * more);
  while (more-- > 0) *(*out)++ = (char)(0x80 | (code >> 6 * more & 0x3f));
  return at;
}

/* A string as UTF-8, which the caller frees, or NULL. A civic element, method or note may also be
 * {"value": ..., "lang": ...}. */
static inline char *json_text(const char *value) {
  if (value != NULL && *value == '{') value = json_get(value, "value");
  if (value == NULL) return NULL;
  char *text = (char *)calloc((size_t)(json_next(value) - value), 1), *end = text;
  if (text == NULL) abort();
  for (const char *at = value + 1; *at != '"'; ++at) {
    if (*at == '\\') {
      at = json_unescape(at + 1, &end);
    } else {
      *end++ = *at;
    }
  }
  return text;
}

/* The caller frees the shape's `positions`. */
static inline struct shape json_shape(const char *value) {
  char *name = json_text(json_get(value, "type"));
  const struct shape_type *type = find_shape_type(name);
  free(name);
  const char *where = json_get(value, type->keys[0]);
  const int is_ring = strcmp(type->keys[0], "vertices") == 0;
  struct shape shape = {type->name, is_ring ? 0u : 1u, NULL, {0}};
  while (is_ring && json_at(where, shape.count) != NULL) ++shape.count;
  shape.positions = (struct position *)calloc(shape.count + 1, sizeof *shape.positions);
  if (shape.positions == NULL) abort();
  for (size_t i = 0; i < shape.count; ++i) {
    const char *axes = is_ring ? json_at(where, i) : where;
    for (size_t axis = 0; axis < 3 && json_at(axes, axis) != NULL; ++axis) {
      shape.positions[i].axes[axis] = strtod(json_at(axes, axis), NULL);
      ++shape.positions[i].dimensions;
    }
  }
  for (int i = 1; type->keys[i] != NULL; ++i) {
    shape.measures[i - 1] = strtod(json_get(value, type->keys[i]), NULL);
  }
  return shape;
}

#endif
