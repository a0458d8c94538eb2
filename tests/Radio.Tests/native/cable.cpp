// The cable: attenuation, delay, noise, and the difference between two crystals. It shares no code with the product.
// Nearly all of the signal is silence, so only the bursts are kept and resampled.
#include "bench.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstring>
#include <deque>
#include <map>
#include <random>

namespace bench {
namespace {

using Sample = std::complex<float>;

constexpr double delay = 0.0012345;
constexpr double noise_dbm_in_2mhz = -103;

// An aircraft far away, which a receiver hears only at high gain.
constexpr double sky_dbm = -84;
constexpr double sky_interval = 0.5;
constexpr double frame_seconds = 130e-6;

struct Burst {
    double start, rate, frequency, full_scale_dbm;
    std::vector<Sample> samples;
};

// Never destroyed, because the clock's thread outlives main.
auto& on_cable = *new std::deque<Burst>;
auto& growing = *new Burst;
size_t quiet_samples;
double energy;

// Reads the bits of a clean burst by comparing the halves of each microsecond.
std::string read_frame(const Burst& burst, double& edge)
{
    float peak = 0;
    for (Sample sample : burst.samples) peak = std::max(peak, std::abs(sample));
    size_t first = 0;
    while (std::abs(burst.samples[first]) < peak / 2) first++;
    edge = burst.start + first / burst.rate;
    auto level = [&](double microseconds) {
        size_t index = first + size_t(microseconds * 1e-6 * burst.rate);
        return index < burst.samples.size() ? std::abs(burst.samples[index]) : 0.f;
    };

    std::string hex;
    for (int digit = 0; digit < (level(8.2) > level(8.7) ? 28 : 14); digit++) {
        int value = 0;
        for (int bit = 4 * digit; bit < 4 * digit + 4; bit++) value = 2 * value + (level(8.2 + bit) > level(8.7 + bit));
        hex += "0123456789ABCDEF"[value];
    }
    return hex;
}

void finish_burst()
{
    double edge;
    std::string hex = read_frame(growing, edge);
    growing.full_scale_dbm -= number("attenuation", 60);
    record_at(edge, "frame " + hex + " " + std::to_string(growing.full_scale_dbm));
    growing.start += delay;
    if (!reached("cut")) on_cable.push_back(growing);
    while (!on_cable.empty() && on_cable.front().start < now() - 1) on_cable.pop_front();
    growing.samples.clear();
}

template <typename Word> void play_words(const Port& port, const Word* iq, size_t samples, float full_scale)
{
    static const Word silence[128] = {};
    for (size_t index = 0; index < samples; index++) {
        if (growing.samples.empty()) {
            while (index + 64 < samples && !memcmp(iq + 2 * index, silence, sizeof silence)) index += 64;
            if (!iq[2 * index] && !iq[2 * index + 1]) continue;
            growing = {now() + index / port.true_rate(), port.true_rate(), port.true_frequency(), port.full_scale_dbm, {}};
        }

        Sample sample(iq[2 * index] / full_scale, iq[2 * index + 1] / full_scale);
        growing.samples.push_back(sample);
        energy += std::norm(sample);
        quiet_samples = sample == Sample() ? quiet_samples + 1 : 0;
        if (quiet_samples > 10e-6 * port.rate) finish_burst();
    }
}

Burst aircraft(double start)
{
    std::string hex = text("sky_frame").empty() ? "8D4CA5415809670448D60D2FC835" : text("sky_frame");
    Burst burst{start, 8e6, 1090e6, sky_dbm, std::vector<Sample>(8 * 121)};
    auto pulse = [&](int half_microsecond) { std::fill_n(burst.samples.begin() + 4 * half_microsecond, 4, Sample(1)); };
    for (int slot : {0, 2, 7, 9}) pulse(slot);
    for (size_t bit = 0; bit < 4 * hex.size(); bit++) {
        bool one = std::stoi(hex.substr(bit / 4, 1), nullptr, 16) >> (3 - bit % 4) & 1;
        pulse(16 + 2 * bit + !one);
    }
    return burst;
}

// Adds a burst to a block, through a windowed-sinc filter as wide as the slower of the two radios.
void mix(const Burst& burst, const Port& port, double start, int8_t* iq, size_t samples)
{
    double offset = burst.frequency - port.true_frequency();
    if (std::abs(offset) > port.rate / 2) return;
    double width = std::min(1.0, port.rate / burst.rate), reach = 4 / width;
    double scale = 128 * width * std::pow(10, (burst.full_scale_dbm - port.full_scale_dbm) / 20);
    double from = (burst.start - reach / burst.rate - start) * port.true_rate();
    double to = std::min<double>(samples, from + (burst.samples.size() + 2 * reach) / burst.rate * port.true_rate());
    for (long index = std::max(0.0, std::ceil(from)); index < to; index++) {
        double time = start + index / port.true_rate(), place = (time - burst.start) * burst.rate;
        std::complex<double> sum;
        for (long tap = std::max(0.0, std::ceil(place - reach)); tap < place + reach && tap < long(burst.samples.size()); tap++) {
            double angle = M_PI * width * (tap - place);
            double weight = (angle == 0 ? 1 : std::sin(angle) / angle) * (0.5 + 0.5 * std::cos(angle / 4));
            sum += weight * std::complex<double>(burst.samples[tap]);
        }

        sum *= std::polar(scale, 2 * M_PI * offset * time);
        iq[2 * index] = std::clamp(std::round(iq[2 * index] + sum.real()), -128.0, 127.0);
        iq[2 * index + 1] = std::clamp(std::round(iq[2 * index + 1] + sum.imag()), -128.0, 127.0);
    }
}

// A transmitter's carrier leaks for as long as it is on, and a receiver has an offset of its own.
void add_leak(const Port& port, double start, int8_t* iq, size_t samples)
{
    const Port* source = transmitter();
    double dbm = source ? source->full_scale_dbm - number("attenuation", 60) - number("leak", 0) : -200;
    double turn = 2 * M_PI * (source ? source->true_frequency() - port.true_frequency() : 0);
    std::complex<double> carrier = std::polar(128 * std::pow(10, (dbm - port.full_scale_dbm) / 20), turn * start);
    const std::complex<double> step = std::polar(1.0, turn / port.true_rate());
    for (size_t index = 0; index < samples; index++, carrier *= step) {
        iq[2 * index] = std::clamp(std::round(iq[2 * index] + carrier.real() + 3), -128.0, 127.0);
        iq[2 * index + 1] = std::clamp(std::round(iq[2 * index + 1] + carrier.imag() - 2), -128.0, 127.0);
    }
}

// Fills a block from a random place in a table of noise, which is made once for each level.
void add_noise(const Port& port, int8_t* iq, size_t samples)
{
    static auto& tables = *new std::map<double, std::vector<int8_t>>;
    static std::mt19937 random(1090);
    double sigma = 128 * std::pow(10, (noise_dbm_in_2mhz - port.full_scale_dbm) / 20) * std::sqrt(port.rate / 2e6 / 2);
    auto& table = tables[sigma];
    std::normal_distribution<float> gauss(0, sigma);
    while (table.size() < 1 << 19) table.push_back(std::clamp(std::round(gauss(random)), -128.f, 127.f));
    memcpy(iq, &table[random() % (table.size() - 2 * samples)], 2 * samples);
}

}

void play(const Port& port, const int8_t* iq, size_t samples) { play_words(port, iq, samples, 128); }
void play(const Port& port, const int16_t* iq, size_t samples) { play_words(port, iq, samples, 32768); }
void record_energy() { record("energy %.3f", energy); }

void hear(const Port& port, int8_t* iq, size_t samples)
{
    double start = now() - samples / port.true_rate();
    add_noise(port, iq, samples);
    if (!text("leak").empty()) add_leak(port, start, iq, samples);
    if (!port.on_transmit_connector)
        for (const Burst& burst : on_cable) mix(burst, port, start, iq, samples);

    double passes = (std::floor((now() - 0.1) / sky_interval)) * sky_interval + 0.1;
    if (!reached("sky") || port.on_transmit_connector != is("sky_port", "tx") || passes + frame_seconds < start) return;

    // A frame under one of ours may be lost, so the aircraft leaves it out: every "sky" in the record could be heard.
    auto masks = [&](const Burst& burst) { return std::abs(burst.start - passes) < frame_seconds; };
    if (std::any_of(on_cable.begin(), on_cable.end(), masks)) return;
    if (passes >= start) record_at(passes, "sky");
    mix(aircraft(passes), port, start, iq, samples);
}

}
