using System.Diagnostics;
using System.Globalization;

namespace Sdr1090.Cli;

/// <summary>A bar on standard error, shown only on a terminal and only once a job has proved long. Any thread may report, as often as it likes.</summary>
internal sealed class Progress(string label) : IProgress<double>, IDisposable
{
    private const int BarWidth = 24;
    private const double FirstAfterSeconds = 0.5;
    private const double EverySeconds = 0.1;

    private static readonly Lock Line = new();
    private static bool s_drawn;

    private readonly long _started = Stopwatch.GetTimestamp();
    private double _due = FirstAfterSeconds;

    public bool IsShown { get; } = Terminal.CanRedraw;

    private double Elapsed => Stopwatch.GetElapsedTime(_started).TotalSeconds;

    /// <summary>Clears the bar, so that other text can take its line.</summary>
    public static void Erase() => Draw("");

    /// <summary>Shows the part that is done, from 0 to 1.</summary>
    public void Report(double value)
    {
        if (IsDue())
        {
            double done = double.IsNaN(value) ? 0 : Math.Clamp(value, 0, 1);
            string bar = new string('#', (int)(done * BarWidth)).PadRight(BarWidth, '-');
            string left = done < 0.01 ? "" : string.Create(CultureInfo.InvariantCulture, $", {Math.Ceiling(Elapsed * (1 - done) / done)} s left");
            Draw(string.Create(CultureInfo.InvariantCulture, $"{label} [{bar}] {100 * done:0} %{left}"));
        }
    }

    /// <summary>Shows a count, for a job whose end is not known.</summary>
    public void Report(double amount, string unit)
    {
        if (IsDue())
        {
            Draw(string.Create(CultureInfo.InvariantCulture, $"{label} {amount:0} {unit}"));
        }
    }

    public void Dispose() => Erase();

    private static void Draw(string text)
    {
        lock (Line)
        {
            if (s_drawn || text.Length > 0)
            {
                // Wrapping is switched off meanwhile, because a wrapped bar could not be erased.
                Console.Error.Write($"\r\e[K\e[?7l{text}\e[?7h");
                s_drawn = text.Length > 0;
            }
        }
    }

    private bool IsDue()
    {
        if (!IsShown || Elapsed < _due)
        {
            return false;
        }

        _due = Elapsed + EverySeconds;
        return true;
    }
}
