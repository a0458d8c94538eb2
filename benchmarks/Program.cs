using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Sdr1090.Benchmarks.Kernels;
using Sdr1090.Benchmarks.Peers;

switch (args)
{
    case ["kernels", .. var rest]:
        IConfig config = DefaultConfig.Instance.AddJob(Job.ShortRun.WithIterationCount(10).WithToolchain(InProcessEmitToolchain.Instance));
        return BenchmarkRunner.Run([typeof(ModulatorBenchmark), typeof(DetectorBenchmark)], config, rest).All(summary => summary.Reports.All(report => report.Success)) ? 0 : 1;

    case ["peers", .. var parts] when parts.All(part => part is "hearing" or "speed" or "limits"):
        using (var workshop = new Workshop())
        {
            bool Wanted(string part) => parts.Length == 0 || parts.Contains(part);
            if (Wanted("hearing"))
            {
                new Hearing(workshop).Print();
            }

            if (Wanted("speed"))
            {
                new Speed(workshop).Print();
            }

            if (Wanted("limits"))
            {
                new Limits(workshop).Print();
            }
        }

        return 0;

    default:
        Console.Error.WriteLine("Usage, from the checkout's root: dotnet run --project benchmarks -c Release -- kernels | peers [hearing] [speed] [limits]");
        return 2;
}
