using Spectre.Console;

namespace Sdr1090.Cli;

/// <summary>Tables on standard output, which wrap to fit a terminal and keep each row on one line in a pipe or file.</summary>
internal static class Tables
{
    private const int Unwrapped = 1000;

    public static IAnsiConsole Open()
    {
        Progress.Erase();
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Ansi = Terminal.ColourOnOutput ? AnsiSupport.Yes : AnsiSupport.No,
            ColorSystem = Terminal.ColourOnOutput ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,

            // Spectre would otherwise turn colour on for the CI servers that it knows.
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = Console.IsOutputRedirected || console.Profile.Width < 40 ? Unwrapped : console.Profile.Width;
        return console;
    }

    /// <summary>A table of plain text, which is never read as markup.</summary>
    public static Table Of(IEnumerable<string> headings, IEnumerable<string[]> rows) =>
        rows.Aggregate(Create(headings), (table, row) => table.AddRow(row.Select(cell => new Text(cell))));

    public static Table Create(params IEnumerable<string> headings) => new Table().Border(TableBorder.None)
        .AddColumns([.. headings.Select(heading => new TableColumn(new Text(heading, new Style(decoration: Decoration.Dim))).PadRight(2))]);
}
