import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Map;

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

  private static Map<String, Object> answer(Object request) throws Exception {
    Map<String, Object> answer = Model.object("id", Model.text(request, "id"));
    byte[] input = Base64.getDecoder().decode(Model.text(request, "input"));
    try {
      byte[] output = convert(Model.text(request, "from"), Model.text(request, "to"), input);
      answer.put("output", Base64.getEncoder().encodeToString(output));
    } catch (Rejected reason) {
      answer.put("rejected", String.valueOf(reason.getMessage()));
    } catch (Unsupported reason) {
      answer.put("unsupported", String.valueOf(reason.getMessage()));
    }
    return answer;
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
      runner.println(Model.json(answer(Model.read(request.getBytes(StandardCharsets.UTF_8)))));
      runner.flush();
    }
  }
}
