namespace Sdr1090.Radio;

/// <summary>A radio that is opened only to listen.</summary>
internal sealed class LiveReceiver : IDisposable
{
    private readonly SoapyDevice _device;

    /// <exception cref="RadioException">SoapySDR or the radio is missing, busy or has failed.</exception>
    public LiveReceiver(RadioPlan plan)
    {
        _device = plan.Driver.Open(plan.Name);
        try
        {
            Port = new ReceivePort(_device, plan);
        }
        catch
        {
            _device.Dispose();
            throw;
        }
    }

    public ReceivePort Port { get; }

    public void Dispose()
    {
        Port.Dispose();
        _device.Dispose();
    }
}
