import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * Builds and reads the format `json`, pidflo's neutral model of a location (docs/json.md). A value
 * is a Map, List, String, Number, Boolean or null.
 *
 * <pre>
 * write(object("entity", "pres:alice@example.com", "locations", list(object(
 *     "holder", "tuple", "id", "a1", "timestamp", "2024-05-01T12:00:00Z", "method", "GPS",
 *     "usageRules", object("retransmissionAllowed", false),
 *     "shapes", list(shape("Circle", new double[][] {{48.2, 16.37}}, 30)),
 *     "civic", list(object("lang", "de", "country", "AT", civicName(3), "Wien"))))))
 * </pre>
 *
 * Only "locations" is required. null or an empty list means that a value is absent.
 */
final class Model {
  /**
   * The keys of an address beside "lang", "country" and "extensions", in the order of the XML
   * schema, with their numbers in the binary formats (RFC 4776 section 3.4, RFC 5139 section 3.1).
   */
  enum Element {
    // @elements {name}({catype}),
    ;

    final int catype;

    Element(int catype) {
      this.catype = catype;
    }
  }

  /**
   * These CAtypes have no key of their own. Language and script make "lang", as in "zh-Hant". An
   * extension (RFC 6848) is an entry of "extensions", with "namespace", "name" and "value".
   */
  static final int LANGUAGE = 0, EXTENSION = 40, SCRIPT = 128;

  /** Each type of shape: the key of its positions, then those of its measures (metres, degrees). */
  enum Shape {
    // @shapes {name}({keys}),
    ;

    final String where;
    final String[] measures;

    Shape(String where, String... measures) {
      this.where = where;
      this.measures = measures;
    }
  }

  /** The key for a CAtype, or null. */
  static String civicName(int catype) {
    for (Element element : Element.values()) if (element.catype == catype) return element.name();
    return null;
  }

  /**
   * A point is {latitude, longitude} or {latitude, longitude, altitude}. A ring does not repeat its
   * first point. The numbers are the measures, in the order of Shape.
   */
  static Map<String, Object> shape(String type, double[][] points, double... numbers) {
    Shape keys = Shape.valueOf(type);
    if (numbers.length != keys.measures.length) {
      throw new IllegalArgumentException(type + " takes " + Arrays.toString(keys.measures));
    }
    List<Object> ring = list();
    for (double[] point : points) ring.add(list(Arrays.stream(point).boxed().toArray()));
    Map<String, Object> shape = object("type", type);
    shape.put(keys.where, keys.where.equals("vertices") ? ring : ring.get(0));
    for (int i = 0; i < numbers.length; i++) shape.put(keys.measures[i], numbers[i]);
    return shape;
  }

  /** The vertices of a ring, or else the one position or center. */
  static double[][] positions(Object shape) {
    String where = Shape.valueOf(text(shape, "type")).where;
    List<?> points = where.equals("vertices") ? items(shape, where) : list(get(shape, where));
    return points.stream().map(point -> numbers((List<?>) point)).toArray(double[][]::new);
  }

  /** In the order of Shape. */
  static double[] measures(Object shape) {
    List<Object> values = list();
    for (String key : Shape.valueOf(text(shape, "type")).measures) values.add(get(shape, key));
    return numbers(values);
  }

  /** A string, or null. A civic element, method or note may also be {"value": ..., "lang": ...}. */
  static String text(Object object, String key) {
    Object value = get(object, key);
    return (String) (value instanceof Map ? get(value, "value") : value);
  }

  static Object get(Object object, String key) {
    return object == null ? null : ((Map<?, ?>) object).get(key);
  }

  /** The list under a key; empty if it is absent. */
  static List<?> items(Object object, String key) {
    return get(object, key) == null ? list() : (List<?>) get(object, key);
  }

  static double[] numbers(List<?> values) {
    return values.stream().mapToDouble(value -> ((Number) value).doubleValue()).toArray();
  }

  static Map<String, Object> object(Object... keysAndValues) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      object.put((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return object;
  }

  static List<Object> list(Object... items) {
    return new ArrayList<>(Arrays.asList(items));
  }

  static Object read(byte[] data) {
    return new Model(new String(data, StandardCharsets.UTF_8)).value();
  }

  static byte[] write(Object document) {
    return json(document).getBytes(StandardCharsets.US_ASCII);
  }

  // The rest is JSON, which the JDK lacks. The reader trusts pidflo to send it well formed.

  /** Only ASCII is written, so the platform's encoding does not matter. */
  static String json(Object value) {
    if (value instanceof Map) {
      StringJoiner members = new StringJoiner(", ", "{", "}");
      ((Map<?, ?>) value).forEach((key, item) -> members.add(json(key) + ": " + json(item)));
      return members.toString();
    }
    if (value instanceof List) {
      StringJoiner items = new StringJoiner(", ", "[", "]");
      for (Object item : (List<?>) value) items.add(json(item));
      return items.toString();
    }
    if (!(value instanceof String)) return String.valueOf(value);
    StringBuilder quoted = new StringBuilder("\"");
    for (char c : ((String) value).toCharArray()) {
      boolean isPlain = c >= ' ' && c <= '~' && c != '"' && c != '\\';
      quoted.append(isPlain ? String.valueOf(c) : String.format("\\u%04x", (int) c));
    }
    return quoted.append('"').toString();
  }

  private static final String SEPARATORS = " \t\r\n,:";
  private final String source;
  private int at;

  private Model(String source) {
    this.source = source;
  }

  private boolean take(char wanted) {
    while (SEPARATORS.indexOf(source.charAt(at)) >= 0) at++;
    if (source.charAt(at) != wanted) return false;
    at++;
    return true;
  }

  private Object value() {
    if (take('"')) return restOfString();
    if (take('{')) {
      Map<String, Object> object = object();
      while (!take('}')) object.put((String) value(), value());
      return object;
    }
    if (take('[')) {
      List<Object> list = list();
      while (!take(']')) list.add(value());
      return list;
    }
    int start = at;
    while ((SEPARATORS + "]}").indexOf(source.charAt(at)) < 0) at++;
    String word = source.substring(start, at);
    if (word.equals("null")) return null;
    if (word.equals("true") || word.equals("false")) return Boolean.valueOf(word);
    // For a product that takes floats, use Float.valueOf: the digits must be rounded only once.
    return Double.valueOf(word);
  }

  private String restOfString() {
    StringBuilder text = new StringBuilder();
    for (char c; (c = source.charAt(at++)) != '"'; text.append(c)) {
      if (c != '\\') continue;
      c = source.charAt(at++);
      if (c == 'u') c = (char) Integer.parseInt(source.substring(at, at += 4), 16);
      else c = "\"\\/\b\f\n\r\t".charAt("\"\\/bfnrt".indexOf(c));
    }
    return text.toString();
  }
}
