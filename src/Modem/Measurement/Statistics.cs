using System.Numerics;

namespace Sdr1090.Modem.Measurement;

/// <summary>Small sums that the measurements share.</summary>
internal static class Statistics
{
    /// <summary>The middle of at least one value.</summary>
    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }

    public static double Power(this Complex value) => (value.Real * value.Real) + (value.Imaginary * value.Imaginary);
}
