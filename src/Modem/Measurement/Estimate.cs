namespace Sdr1090.Modem.Measurement;

/// <summary>A measured value, and the standard deviation that noise gives it.</summary>
internal readonly record struct Estimate(double Value, double Deviation)
{
    /// <summary>Noise alone passes this many deviations about once in three million values.</summary>
    private const double Significance = 5;

    /// <summary>The value that noise cannot account for, from below.</summary>
    private double AtLeast => Value - (Significance * Deviation);

    public static Estimate operator -(Estimate value) => value with { Value = -value.Value };

    public static Estimate operator -(Estimate left, Estimate right) => new(left.Value - right.Value, double.Hypot(left.Deviation, right.Deviation));

    /// <summary>
    /// The one that is most surely high. The plain maximum of many noisy values measures the noise;
    /// here a noisy value wins over a quiet one only by standing out from it.
    /// </summary>
    public static Estimate Highest(IEnumerable<Estimate> candidates) => candidates.MaxBy(candidate => candidate.AtLeast);

    public static Estimate Lowest(IEnumerable<Estimate> candidates) => -Highest(candidates.Select(candidate => -candidate));
}

/// <summary>The least and greatest value that a quantity took.</summary>
/// <param name="Lowest">In the quantity's own unit.</param>
/// <param name="Highest">The same as <paramref name="Lowest"/> where there is only one value.</param>
/// <param name="Uncertainty">Either way: three deviations of noise, and the error of the method.</param>
internal readonly record struct Extent(double Lowest, double Highest, double Uncertainty)
{
    /// <param name="lowest">The least value.</param>
    /// <param name="highest">The greatest value.</param>
    /// <param name="method">The error that is left without noise.</param>
    /// <param name="resolution">The deviation of the finest detail, in which a fault could hide.</param>
    public static Extent Of(Estimate lowest, Estimate highest, double method, double resolution = 0) => new(
        Math.Min(lowest.Value, highest.Value),
        Math.Max(lowest.Value, highest.Value),
        double.Hypot(method, 3 * Math.Max(resolution, Math.Max(lowest.Deviation, highest.Deviation))));

    public Extent Times(double factor) => new(Lowest * factor, Highest * factor, Uncertainty * factor);
}
