using System.Globalization;

namespace Sdr1090.Testing;

/// <summary>Seeded fuzzing of a parser.</summary>
public static class Mutation
{
    private const long MostBytesAllocated = 512 << 20;

    private static readonly byte[][] Tokens =
    [
        .. "{|}|[|]|,|;|:|: |- |\n|\n  |\t| |#|\"|'|&a |*a|<<: |!!|? |>|---\n|%|\\U|\\x|-|.|0|9|1e308|1e-308|NaN|99999999999999999999|0x|~|\uFEFF|\u2028|\U0001F6E9|\0".Split('|')
            .Select(System.Text.Encoding.UTF8.GetBytes),
    ];

    /// <summary>Multiplies the number of cases: SDR1090_FUZZ=100 makes a longer run.</summary>
    public static int Effort { get; } = int.Parse(Environment.GetEnvironmentVariable("SDR1090_FUZZ") ?? "1", CultureInfo.InvariantCulture);

    /// <summary>Damages the samples, and allows only two outcomes: the input is taken, or a BadInputException refuses it in one line. Both must occur.</summary>
    public static void Survives(IReadOnlyList<byte[]> samples, int count, Action<byte[]> parse)
    {
        var random = new Random(1090);
        int refused = 0;
        for (int index = 0; index < count * Effort; index++)
        {
            byte[] input = Mutate(samples[index % samples.Count], random);
            long allocated = GC.GetAllocatedBytesForCurrentThread();
            try
            {
                parse(input);
            }
            catch (Exception error) when (error.GetType().Name == "BadInputException" && error.Message.Length < 1000 && !error.Message.Any(char.IsControl))
            {
                refused++;
            }
            catch (Exception error)
            {
                throw new InvalidOperationException($"Case {index} fails: {Convert.ToBase64String(input)}", error);
            }

            if (GC.GetAllocatedBytesForCurrentThread() - allocated > MostBytesAllocated)
            {
                throw new InvalidOperationException($"Case {index} takes too much memory: {Convert.ToBase64String(input)}");
            }
        }

        if (refused == 0 || refused == count * Effort)
        {
            throw new InvalidOperationException($"{refused} of {count * Effort} cases were refused, so the run shows little.");
        }
    }

    /// <summary>One to three edits: a cut, a gap, a copied stretch, a changed byte, changed digits or an inserted token.</summary>
    public static byte[] Mutate(byte[] sample, Random random)
    {
        byte[] bytes = sample;
        for (int edits = random.Next(1, 4); edits > 0; edits--)
        {
            int at = random.Next(bytes.Length + 1), end = Math.Min(bytes.Length, at + random.Next(random.Next(2) == 0 ? 3 : 40));
            int other = random.Next(bytes.Length + 1);
            bytes = random.Next(12) switch
            {
                0 => bytes[..at],
                1 or 2 => [.. bytes[..at], .. bytes[end..]],
                3 or 4 => [.. bytes[..other], .. bytes[at..end], .. bytes[other..]],
                5 or 6 => [.. bytes[..at], (byte)random.Next(256), .. bytes[Math.Min(at + 1, bytes.Length)..]],
                7 or 8 => [.. bytes.Select((value, index) =>
                    index >= at && index < end && value is >= (byte)'0' and <= (byte)'9' ? (byte)('0' + random.Next(10)) : value)],
                _ => [.. bytes[..at], .. Tokens[random.Next(Tokens.Length)], .. bytes[at..]],
            };
        }

        return bytes;
    }
}
