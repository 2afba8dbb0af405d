// Connects a product to pidflo-conform, through protocol 1. See README.md.

using System;
using System.IO;
using System.Text;

static class Adapter
{
    static readonly Json Greeting = new Json
    {
        ["protocol"] = 1,
        ["name"] = "my-product",
        ["version"] = "0.1",
        ["conversions"] = new[] { new[] { "xml", "json" }, new[] { "json", "xml" } },
        ["lacks"] = new string[] { },
    };

    /// <summary>
    /// FILL IN THIS FUNCTION.
    ///
    /// Give the input to your product, and return its result. Throw Rejected if it refuses the
    /// input, or Unsupported if it lacks the feature. Any other exception counts as a crash.
    /// </summary>
    static byte[] CallProduct(string from, string to, byte[] input)
    {
        throw new Unsupported($"{from} to {to} is not connected yet");
    }

    // The rest is the protocol, and needs no change.

    sealed class Rejected : Exception
    {
        public Rejected(string reason) : base(reason) { }
    }

    sealed class Unsupported : Exception
    {
        public Unsupported(string reason) : base(reason) { }
    }

    static Json Answer(Json request)
    {
        var answer = new Json { ["id"] = request["id"] };
        byte[] input = Convert.FromBase64String(request.Text("input"));
        try
        {
            byte[] output = CallProduct(request.Text("from"), request.Text("to"), input);
            answer["output"] = Convert.ToBase64String(output);
        }
        catch (Rejected reason)
        {
            answer["rejected"] = reason.Message;
        }
        catch (Unsupported reason)
        {
            answer["unsupported"] = reason.Message;
        }
        return answer;
    }

    static void Main()
    {
        // What the product prints goes to standard error, where it cannot break the protocol.
        var runner = new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true };
        Console.SetOut(Console.Error);

        var requests = new StreamReader(Console.OpenStandardInput());
        requests.ReadLine(); // The runner's greeting.
        runner.WriteLine(Model.Format(Greeting));
        for (string line; (line = requests.ReadLine()) != null;)
            runner.WriteLine(Model.Format(Answer(Model.Read(Encoding.UTF8.GetBytes(line)))));
    }
}
