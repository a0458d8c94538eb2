namespace Sdr1090.Radio.Tests;

/// <summary>A test on the real SoapySDR and its real modules, over the stand-ins that native/build.sh builds.</summary>
public sealed class StandInFactAttribute : FactAttribute
{
    public StandInFactAttribute() => Skip = TestBench.Unavailable;
}

/// <summary>A theory on the real SoapySDR and its real modules, over the stand-ins that native/build.sh builds.</summary>
public sealed class StandInTheoryAttribute : TheoryAttribute
{
    public StandInTheoryAttribute() => Skip = TestBench.Unavailable;
}
