# HackRF One -> fixed attenuator -> coaxial cable -> RTL-SDR. No antenna on either radio. See docs/radios.md.
transmitter: {device: "driver=hackrf"}
receiver: {device: "driver=rtlsdr"}
attenuation_db: 60
termination: load
