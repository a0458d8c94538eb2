using CsCheck;

namespace Sdr1090.Testing;

/// <summary>Property checks that draw the same cases on every run. CsCheck's own seed fixes only the first case.</summary>
public static class Seeded
{
    public static void ForAll<T>(this Gen<T> cases, Action<T> assert, int count = 1000)
    {
        var random = new PCG(stream: 1, seed: 1090);
        for (int index = 0; index < count; index++)
        {
            T value = cases.Generate(random, null, out _);
            try
            {
                assert(value);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Case {index} fails: {Check.Print(value)}", failure);
            }
        }
    }
}
