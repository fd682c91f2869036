# The cold start behind `edge-estimator demo`, and the load following after it. The truth comes from the simulated
# boiler, which the estimator never sees: it differs from plant.yaml as a real boiler differs from its model.
noise: 0.25       # scan-to-scan, in each meter's sigmas
offset: 0.6       # the largest standing offset, likewise
duration: 9h
repeat_from: 6h   # the cold start and its faults happen once, and the three hours after them repeat
period: 3h

profiles:         # seconds: value
  warm: { 0: 0, 300: 0, 3600: 0.33, 4200: 0.33, 12000: 1 }    # from cold to boiling at the set pressure
  pressure: { 12000: 112, 14400: 140 }                        # of the live steam, in bar absolute
  load:
    12000: 0
    14400: 1
    21600: 1
    22500: 0.7    # 2 % a minute
    24300: 0.7
    24700: 0.5    # 3 % a minute
    26700: 0.5
    27300: 0.9    # 4 % a minute
    29100: 0.9
    29400: 1      # 2 % a minute

boiler:           # it gives every tag but the wall's thermocouples, so there is no `truth` section
  warmth: warm
  pressure: pressure
  load: load

drum:
  conductivity: 0.95    # as factors on the plant file's
  film: 0.8

lags:
  feed: 2s
  steam: 2s
  spray_1: 2s
  spray_2: 2s
  fuel: 1s
  air: 3s
  P_feed: 1s
  P_drum: 1s
  P_live: 1s
  P_first_stage: 1s
  P_rh_in: 1s
  P_rh_out: 1s
  L_drum: 3s
  T_feed: 15s
  T_eco_out: 15s
  T_drum_steam: 25s
  T_drum_water: 15s
  T_sh1_out: 30s
  T_sh2_in: 25s
  T_sh2_out: 35s
  T_sh3_in: 30s
  T_live: 40s
  T_rh_in: 40s
  T_rh_out: 45s
  T_gas_rh_in: 50s
  T_gas_eco_in: 60s
  T_gas_eco_out: 60s

faults:
  - { tag: T_wall_lower, kind: dead, from: 25min, until: 5h }
  - { tag: T_drum_steam, kind: bias, size: 15, from: 125min, until: 5.2h }
  - { tag: feed, kind: bias, size: 45, from: 4.5h, until: 5.5h }
