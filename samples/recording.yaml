# The scenario behind recording.sigmf-meta, which this command writes:
#   sdr1090 generate samples/recording.yaml -o samples/recording.sigmf-meta --rate 2M --snr 30 --force
name: The first moments of a distress
duration: 0.2
seed: 3
events:
  - {at: 0, distress: automatic}
