format_version: 1
transmitter: {device: "driver=lime,serial=1D3A", rate: 10M, max_gain_db: 20, ppm: -2}
receiver: {device: "driver=rtlsdr", rate: 2.4M, gain_db: 40, ppm: 30}
attenuation_db: 50
termination: enclosure
