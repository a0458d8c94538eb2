namespace Sdr1090.Benchmarks.Peers;

/// <summary>Prints tables in the form that the docs hold them.</summary>
internal static class Markdown
{
    public static void Head(params IEnumerable<string> cells)
    {
        Console.WriteLine();
        Row(cells);
        Row(cells.Select(_ => "---"));
    }

    public static void Row(params IEnumerable<string> cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
