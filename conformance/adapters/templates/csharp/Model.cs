// Builds and reads the format `json`, pidflo's neutral model of a location (docs/json.md). A value
// is a Json, list, array, string, number, bool or null.
//
//   Model.Write(new Json { ["entity"] = "pres:al@example.com", ["locations"] = new[] { new Json {
//       ["holder"] = "tuple", ["id"] = "a1", ["timestamp"] = "2024-05-01T12:00:00Z",
//       ["method"] = "GPS", ["usageRules"] = new Json { ["retransmissionAllowed"] = false },
//       ["shapes"] = new[] { Model.Shape("Circle", new[] { new[] { 48.2, 16.37 } }, 30) },
//       ["civic"] = new[] { new Json { ["country"] = "AT", [Model.CivicName(3)] = "Wien" } },
//   } } })
//
// Only "locations" is required. null or an empty list means that a value is absent.

using System;
using System.Collections;
using System.Collections.Generic;
using System.Globalization;
using System.Linq;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;

/// <summary>A JSON object.</summary>
sealed class Json : Dictionary<string, object>
{
    public object Get(string key) => ContainsKey(key) ? this[key] : null;

    /// <summary>The list under a key; empty if it is absent.</summary>
    public T[] Items<T>(string key) => ((IEnumerable)Get(key) ?? new T[0]).Cast<T>().ToArray();

    /// <summary>A string, or null. A civic element, method or note may also be an object with
    /// "value" and "lang".</summary>
    public string Text(string key) => (string)((Get(key) as Json)?.Get("value") ?? Get(key));
}

static class Model
{
    /// <summary>The keys of an address beside "lang", "country" and "extensions", with their
    /// numbers in the binary formats (RFC 4776 section 3.4, RFC 5139 section 3.1).</summary>
    public static readonly Dictionary<string, int> CaTypes = new Dictionary<string, int>
    {
        // @elements ["{name}"] = {catype},
    };

    /// <summary>These CAtypes have no key of their own. Language and script make "lang", as in
    /// "zh-Hant". An extension (RFC 6848) is an entry of "extensions", with "namespace", "name"
    /// and "value".</summary>
    public const int Language = 0, Extension = 40, Script = 128;

    /// <summary>For each type of shape: the key of its positions, then those of its measures
    /// (metres, degrees).</summary>
    public static readonly Dictionary<string, string[]> Shapes = new Dictionary<string, string[]>
    {
        // @shapes ["{name}"] = new[] {{ {keys} }},
    };

    /// <summary>The key for a CAtype, or null.</summary>
    public static string CivicName(int catype) =>
        CaTypes.FirstOrDefault(element => element.Value == catype).Key;

    /// <summary>A point is latitude, longitude and perhaps altitude. A ring does not repeat its
    /// first point. The numbers are the measures, in the order of Shapes.</summary>
    public static Json Shape(string type, double[][] points, params double[] numbers)
    {
        string[] keys = Shapes[type];
        if (numbers.Length != keys.Length - 1)
            throw new ArgumentException($"{type} takes {string.Join(", ", keys)}");
        var shape = new Json { ["type"] = type };
        shape[keys[0]] = keys[0] == "vertices" ? (object)points : points[0];
        for (int i = 0; i < numbers.Length; i++) shape[keys[i + 1]] = numbers[i];
        return shape;
    }

    /// <summary>The vertices of a ring, or else the one position or center.</summary>
    public static double[][] Positions(Json shape)
    {
        string key = Shapes[shape.Text("type")][0];
        if (key != "vertices") return new[] { shape.Items<double>(key) };
        return shape.Items<IEnumerable>(key).Select(p => p.Cast<double>().ToArray()).ToArray();
    }

    /// <summary>In the order of Shapes.</summary>
    public static double[] Measures(Json shape) =>
        Shapes[shape.Text("type")].Skip(1).Select(key => (double)shape[key]).ToArray();

    public static Json Read(byte[] data)
    {
        var tokens = Token.Matches(Encoding.UTF8.GetString(data)).Cast<Match>();
        return (Json)Parse(new Queue<string>(tokens.Select(token => token.Value)));
    }

    public static byte[] Write(Json document) => Encoding.ASCII.GetBytes(Format(document));

    // The rest is JSON, which Mono's compiler comes without. The reader trusts pidflo to send it
    // well formed.

    static readonly Regex Token = new Regex(@"""(?>[^""\\]+|\\.)*""|[\[\]{}]|[-+.\w]+");

    static object Parse(Queue<string> tokens)
    {
        string token = tokens.Dequeue();
        switch (token[0])
        {
            case '{':
                var members = new Json();
                while (tokens.Peek() != "}") members.Add((string)Parse(tokens), Parse(tokens));
                tokens.Dequeue();
                return members;
            case '[':
                var items = new List<object>();
                while (tokens.Peek() != "]") items.Add(Parse(tokens));
                tokens.Dequeue();
                return items;
            case '"': return Regex.Unescape(token.Substring(1, token.Length - 2));
            case 't': return true;
            case 'f': return false;
            case 'n': return null;
            default: return ParseNumber(token);
        }
    }

    // For a product that takes floats, return float.Parse: the digits must be rounded only once.
    static double ParseNumber(string token)
    {
        var culture = CultureInfo.InvariantCulture;
        if (Type.GetType("Mono.Runtime") == null) return double.Parse(token, culture);
        // Mono's double.Parse is sometimes one bit off, which would fail a sound product. C's
        // strtod is exact, and ignores the locale if the number has no decimal point.
        var parts = Regex.Match(token, @"(-?\d+)\.?(\d*)[eE]?(.*)").Groups;
        long exponent = parts[3].Length > 0 ? long.Parse(parts[3].Value, culture) : 0;
        exponent -= parts[2].Length;
        return strtod($"{parts[1]}{parts[2]}e{exponent.ToString(culture)}", IntPtr.Zero);
    }

    [DllImport("libc")]
    static extern double strtod(string text, IntPtr end);

    /// <summary>Only ASCII is written, so the platform's encoding does not matter.</summary>
    public static string Format(object value)
    {
        if (value == null) return "null";
        if (value is bool) return (bool)value ? "true" : "false";
        if (value is string)
        {
            MatchEvaluator escape = match => "\\u" + ((int)match.Value[0]).ToString("x4");
            return '"' + Regex.Replace((string)value, @"[^ -~]|[""\\]", escape) + '"';
        }
        if (value is Json)
        {
            var members = ((Json)value).Select(m => Format(m.Key) + ": " + Format(m.Value));
            return "{" + string.Join(", ", members) + "}";
        }
        var items = (value as IEnumerable)?.Cast<object>();
        if (items != null) return "[" + string.Join(", ", items.Select(Format)) + "]";
        return Convert.ToDouble(value).ToString("G17", CultureInfo.InvariantCulture);
    }
}
