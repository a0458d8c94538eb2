namespace Sdr1090.Lab;

/// <summary>What became of a check, a scenario or a run, from best to worst.</summary>
public enum Verdict
{
    /// <summary>The frames show that it holds.</summary>
    Pass,

    /// <summary>
    /// Other equipment differs from a <see cref="Basis.Reading"/>, or cannot be shown to follow it. Only a check gets this, and its
    /// scenario can still pass.
    /// </summary>
    Note,

    /// <summary>There is too little evidence. This is never a pass.</summary>
    Inconclusive,

    /// <summary>The frames show that it does not hold.</summary>
    Fail,
}

internal static class Verdicts
{
    public static string Name(this Verdict verdict) => verdict.ToString().ToLowerInvariant();

    /// <summary>The verdict on a whole. Nothing at all is no evidence.</summary>
    public static Verdict Worst(this IEnumerable<Verdict> parts) =>
        parts.DefaultIfEmpty(Verdict.Inconclusive).Max() is var worst && worst == Verdict.Note ? Verdict.Pass : worst;
}
