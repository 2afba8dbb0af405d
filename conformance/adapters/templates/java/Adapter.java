import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Connects a product to pidflo-conform, through protocol 1. See README.md. */
public final class Adapter {
  private static final String GREETING =
      "{\"protocol\": 1, \"name\": \"my-product\", \"version\": \"0.1\","
          + " \"conversions\": [[\"xml\", \"json\"], [\"json\", \"xml\"]],"
          + " \"lacks\": []}";

  /**
   * FILL IN THIS FUNCTION.
   *
   * <p>Give the input to your product, and return its result. Throw Rejected if it refuses the
   * input, or Unsupported if it lacks the feature. Any other exception counts as a crash.
   */
  static byte[] convert(String from, String to, byte[] input) throws Exception {
    throw new Unsupported(from + " to " + to + " is not connected yet");
  }

  // The rest is the protocol, and needs no change.

  @SuppressWarnings("serial")
  static final class Rejected extends Exception {
    Rejected(String reason) {
      super(reason);
    }
  }

  @SuppressWarnings("serial")
  static final class Unsupported extends Exception {
    Unsupported(String reason) {
      super(reason);
    }
  }

  /** The JDK has no JSON parser, but a request has no quotes within its strings. */
  private static String field(String request, String key) {
    Matcher match = Pattern.compile("\"" + key + "\"\\s*:\\s*\"([^\"]*)\"").matcher(request);
    if (!match.find()) throw new IllegalArgumentException("the request has no " + key);
    return match.group(1);
  }

  /** Only ASCII is written, so the platform's encoding does not matter. */
  private static String quoted(String text) {
    StringBuilder json = new StringBuilder("\"");
    for (char c : String.valueOf(text).toCharArray()) {
      boolean isPlain = c >= ' ' && c <= '~' && c != '"' && c != '\\';
      json.append(isPlain ? String.valueOf(c) : String.format("\\u%04x", (int) c));
    }
    return json.append('"').toString();
  }

  private static String answer(String request) throws Exception {
    byte[] input = Base64.getDecoder().decode(field(request, "input"));
    try {
      byte[] output = convert(field(request, "from"), field(request, "to"), input);
      return "\"output\": \"" + Base64.getEncoder().encodeToString(output) + "\"";
    } catch (Rejected reason) {
      return "\"rejected\": " + quoted(reason.getMessage());
    } catch (Unsupported reason) {
      return "\"unsupported\": " + quoted(reason.getMessage());
    }
  }

  public static void main(String[] arguments) throws Exception {
    // What the product prints goes to standard error, where it cannot break the protocol.
    PrintStream runner = System.out;
    System.setOut(System.err);

    BufferedReader requests =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    requests.readLine(); // The runner's greeting.
    runner.println(GREETING);
    runner.flush();
    for (String request; (request = requests.readLine()) != null; ) {
      runner.println("{\"id\": \"" + field(request, "id") + "\", " + answer(request) + "}");
      runner.flush();
    }
  }
}
