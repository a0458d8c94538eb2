namespace Sdr1090.Modem.Reception;

/// <summary>How far the receiver goes for a frame. Every value trades time against frames, except the repair budget.</summary>
/// <param name="Threshold">The power of the four preamble pulses together, over the noise.</param>
/// <param name="Contrast">The power of the preamble's pulses over that of its gaps.</param>
/// <param name="Refinements">How often the pulse shape is fitted and the bits decided again.</param>
/// <param name="Budget">The logarithm of the most frames that one repair may try against the checksum.</param>
/// <param name="Layers">How many frames deep an overlap is peeled; 1 subtracts nothing.</param>
internal sealed record Effort(float Threshold, float Contrast, int Refinements, float Budget, int Layers)
{
    public static Effort Default { get; } = new(Tune.Get("thr", 15), Tune.Get("con", 3.2f), (int)Tune.Get("ref", 1), Tune.Get("bud", 9), (int)Tune.Get("lay", 1));

    public static Effort Deep { get; } = new(Tune.Get("thr", 11), Tune.Get("con", 2.6f), (int)Tune.Get("ref", 3), Tune.Get("bud", 10), (int)Tune.Get("lay", 5));
}
