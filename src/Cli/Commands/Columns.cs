namespace Sdr1090.Cli;

/// <summary>A plain table that reads the same on a terminal and in a file.</summary>
internal static class Columns
{
    /// <summary>Pads each column but the last to its widest cell.</summary>
    /// <param name="rows">The headings first.</param>
    /// <param name="right">How many columns, from the first, hold numbers and so line up on the right.</param>
    public static IEnumerable<string> Of(IReadOnlyList<string[]> rows, int right = 0)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        return rows.Select(row => string.Join("  ", row.Select((cell, column) => column < right ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]))).TrimEnd());
    }
}
