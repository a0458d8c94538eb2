// A SoapySDR module that behaves as LimeSuite's does, and one named "remote" that records being asked.
#include "bench.hpp"

#include <SoapySDR/Device.hpp>
#include <SoapySDR/Registry.hpp>
#include <algorithm>
#include <cmath>
#include <condition_variable>

using namespace bench;
using SoapySDR::Kwargs;
using SoapySDR::Stream;

namespace {

constexpr size_t packet_samples = 1020;
constexpr size_t block_samples = 128 * packet_samples;
constexpr size_t queue_samples = 4096 * packet_samples;

// Ports outlive their device, because the clock may still be looking at one.
Port* const ports = new Port[2];

class Lime : public SoapySDR::Device {
public:
    // Opening powers the transmit channels.
    Lime()
    {
        if (is("busy", "lime")) throw std::runtime_error("Failed to make connection");
        record("lime open");
        ports[SOAPY_SDR_TX].transmits = true;
        ports[SOAPY_SDR_RX].ppm = number("rx_ppm", 50);
    }

    ~Lime() override { record("lime closed"); }

    std::string getHardwareKey() const override { return text("board").empty() ? "LimeSDR-USB" : text("board"); }
    double getSampleRate(int direction, size_t) const override { return ports[direction].rate; }
    void setSampleRate(int direction, size_t, double rate) override { ports[direction].rate = rate; }
    void setFrequency(int direction, size_t, double hertz, const Kwargs&) override { ports[direction].frequency = hertz; }
    void setAntenna(int direction, size_t, const std::string& name) override { antennas[direction] = name; }
    size_t getStreamMTU(Stream*) const override { return 4 * packet_samples; }

    // The transmit gain fills PAD, which rounds odd values up below 42, and the rest goes to IAMP.
    void setGain(int direction, size_t, double gain) override
    {
        auto held = bench::pause();
        if (direction == SOAPY_SDR_TX && gain > 0 && gain < 42) gain = 2 * std::ceil(gain / 2);
        gains[direction] = gain;
        set_levels();
        record("lime %s %.0f", direction == SOAPY_SDR_TX ? "tx_gain" : "rx_gain", gain);
        if (direction == SOAPY_SDR_TX && gain > 52) record("lime amplifier 1");
    }

    Stream* setupStream(int direction, const std::string& format, const std::vector<size_t>&, const Kwargs& arguments) override
    {
        if (format != "CS16") throw std::runtime_error("unsupported stream format");
        calibrates = !arguments.count("skipCal") || arguments.at("skipCal") != "true";
        return reinterpret_cast<Stream*>(&ports[direction]);
    }

    int activateStream(Stream* stream, int, long long, size_t) override
    {
        auto held = bench::pause();
        Port& port = *reinterpret_cast<Port*>(stream);
        if (port.rate == 0) throw std::runtime_error("the sample rate has not been configured");
        if (calibrates) record("tone");
        int direction = !port.transmits;
        set_levels();
        record("%s amplifier=%d bias_tee=0 gain=%.0f rate=%.0f frequency=%.0f port=%s", port.transmits ? "tx_on" : "rx_on",
            gains[SOAPY_SDR_TX] > 52, gains[direction], port.rate, port.frequency, antennas[direction].c_str());
        queue.clear();
        head = 0;
        active = true;
        port.step = [this, &port] { return port.transmits ? transmit(port) : receive(port); };
        start(port, this, port.transmits ? 0 : block_samples);
        return 0;
    }

    // What is queued is lost.
    int deactivateStream(Stream* stream, int, long long) override
    {
        auto held = bench::pause();
        Port& port = *reinterpret_cast<Port*>(stream);
        if (active) {
            stop(port);
            record("%s stopped", port.transmits ? "tx_off" : "rx_off");
            record_energy();
        }
        active = false;
        return 0;
    }

    int writeStream(Stream*, const void* const* buffers, size_t samples, int&, long long, long timeout) override
    {
        if (is("fail", "write") && reached("when")) throw std::runtime_error("USB transfer failed");
        std::unique_lock held(mutex);
        if (is("partial", "1")) {
            if (rand() % 4 == 0) return SOAPY_SDR_TIMEOUT;
            samples = 1 + rand() % samples;
        }

        if (!changed.wait_for(held, std::chrono::microseconds(timeout), [&] { return queued() < queue_samples; })) return SOAPY_SDR_TIMEOUT;
        samples = std::min(samples, queue_samples - queued());
        auto* words = static_cast<const int16_t*>(buffers[0]);
        queue.insert(queue.end(), words, words + 2 * samples);
        return samples;
    }

    int readStream(Stream*, void* const* buffers, size_t samples, int&, long long&, long timeout) override
    {
        std::unique_lock held(mutex);
        if (!changed.wait_for(held, std::chrono::microseconds(timeout), [&] { return queued() > 0; })) return SOAPY_SDR_TIMEOUT;
        samples = std::min(samples, queued());
        std::copy_n(&queue[head], 2 * samples, static_cast<int16_t*>(buffers[0]));
        take(samples);
        return samples;
    }

    int readStreamStatus(Stream*, size_t&, int&, long long&, long) override { return status.exchange(SOAPY_SDR_TIMEOUT); }

private:
    size_t queued() const { return (queue.size() - head) / 2; }

    void take(size_t samples)
    {
        head += 2 * samples;
        if (head > 4 * queue_samples) {
            queue.erase(queue.begin(), queue.begin() + head);
            head = 0;
        }
    }

    // The wrong band's port leads nowhere.
    void set_levels()
    {
        bool mini = getHardwareKey().find("Mini") != std::string::npos;
        ports[SOAPY_SDR_TX].full_scale_dbm = antennas[SOAPY_SDR_TX] == (mini ? "BAND2" : "BAND1") ? 10 + gains[SOAPY_SDR_TX] - 52 : -200;
        ports[SOAPY_SDR_RX].full_scale_dbm = antennas[SOAPY_SDR_RX] == "LNAW" ? -10 - gains[SOAPY_SDR_RX] : 100;
    }

    // Only whole packets leave, and an empty queue is reported only after 100 ms.
    size_t transmit(const Port& port)
    {
        std::lock_guard held(mutex);
        size_t samples = std::min(block_samples, queued() / packet_samples * packet_samples);
        play(port, queue.data() + head, samples);
        take(samples);
        starved = samples > 0 ? 0 : starved + block_samples / port.rate;
        if (starved > 0.1) status = SOAPY_SDR_UNDERFLOW;
        changed.notify_one();
        return block_samples;
    }

    size_t receive(const Port& port)
    {
        std::lock_guard held(mutex);
        std::vector<int8_t> block(2 * block_samples);
        hear(port, block.data(), block_samples);
        if (queued() >= queue_samples) status = SOAPY_SDR_OVERFLOW;
        else for (int8_t value : block) queue.push_back(256 * value);
        changed.notify_one();
        return block_samples;
    }

    std::mutex mutex;
    std::condition_variable changed;
    std::vector<int16_t> queue;
    size_t head = 0;
    double gains[2] = {0, 32}, starved = 0;
    std::string antennas[2];
    bool calibrates = true, active = false;
    std::atomic<int> status{SOAPY_SDR_TIMEOUT};
};

SoapySDR::KwargsList find_lime(const Kwargs&)
{
    record("search lime");
    if (is("absent", "lime")) return {};
    return {Kwargs{{"serial", "1D1090"}, {"label", "Stand-in LimeSDR"}}};
}

SoapySDR::KwargsList find_remote(const Kwargs&)
{
    record("search remote");
    return {};
}

SoapySDR::Registry lime("lime", find_lime, [](const Kwargs&) -> SoapySDR::Device* { return new Lime; }, SOAPY_SDR_ABI_VERSION);
SoapySDR::Registry remote("remote", find_remote, [](const Kwargs&) -> SoapySDR::Device* { return nullptr; }, SOAPY_SDR_ABI_VERSION);

}
