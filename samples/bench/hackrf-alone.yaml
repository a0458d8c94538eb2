# HackRF One -> fixed attenuator -> the receiver under test, inside an RF enclosure. For "transmit" only.
# With no receiver of ours there is no loop to close, so the gain stays at its lowest. See docs/radios.md.
transmitter: {device: "driver=hackrf"}
attenuation_db: 30
termination: enclosure
