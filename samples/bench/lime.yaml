# LimeSDR -> fixed attenuator -> coaxial cable -> RTL-SDR, with every optional key. See docs/radios.md.
transmitter:
  device: "driver=lime"    # add ",serial=..." if several are attached
  rate: 8M
  max_gain_db: 40          # can only lower the limit of the level budget
  ppm: 0
receiver:
  device: "driver=rtlsdr"
  rate: 2.4M
  gain_db: 49.6
  ppm: 0
attenuation_db: 60
termination: load          # or enclosure
