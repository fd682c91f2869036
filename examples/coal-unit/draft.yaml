# A real 225 MW coal-fired drum unit. docs/commissioning.md shows how draft.yaml becomes plant.yaml.
# The columns are those of the data published with Eslick et al., Applied Energy 319 (2022).
# The sigmas are usual figures for such instruments, since the plant's own are not published.
name: coal-unit
atmosphere: 23.3 inHg

tags:
  power:          { column: 1JT66801S,      unit: MW,    sigma: 1,    range: [-5, 280],    nominal: 170 }
  power_2:        { column: 1LDC-GROSS-MW,  unit: MW,    sigma: 1,    range: [-5, 280],    nominal: 170 }
  feed:           { column: 1FWS-FWFLW-A,   unit: klb/h, sigma: 1.5%, range: [-40, 2000],  nominal: 1070 }
  steam:          { column: 1FWS-STMFLW-A,  unit: klb/h, sigma: 1.5%, range: [-40, 2000],  nominal: 1060 }
  spray:          { column: FW463,          unit: klb/h, sigma: 1,    range: [-3, 100],    nominal: 1 }
  # Boiler
  P_feed:         { column: FW611,          unit: psig,  sigma: 8,    range: [-15, 2600],  nominal: 1697 }
  P_drum:         { column: S801,           unit: psig,  sigma: 8,    range: [-15, 2600],  nominal: 1653 }
  T_drum:         { column: S804,           unit: degF,  sigma: 1.5,  range: [40, 750],    nominal: 606.7, bias: fit }    # reads below saturation, which steam cannot be
  P_live:         { column: S833,           unit: psig,  sigma: 8,    range: [-15, 2600],  nominal: 1575 }
  T_live:         { column: S831,           unit: degF,  sigma: 4,    range: [40, 1200],   nominal: 996 }
  T_throttle:     { column: S834,           unit: degF,  sigma: 4,    range: [40, 1200],   nominal: 991 }
  # Turbine and reheater
  P_first_stage:  { column: S839C,          unit: psig,  sigma: 7,    range: [-15, 2000],  nominal: 1097 }
  P_cold_reheat:  { column: S613,           unit: psig,  sigma: 2,    range: [-15, 600],   nominal: 333.6 }
  T_cold_reheat:  { column: S614,           unit: degF,  sigma: 3,    range: [40, 900],    nominal: 669 }
  P_hot_reheat:   { column: S633,           unit: psig,  sigma: 2,    range: [-15, 600],   nominal: 308.7 }
  P_hot_reheat_2: { column: PERFTEST-S633,  unit: psig,  sigma: 2,    range: [-15, 600],   nominal: 303.9 }
  P_bowl:         { column: S640,           unit: psig,  sigma: 2,    range: [-15, 600],   nominal: 305.2 }
  T_reheater:     { column: S631,           unit: degF,  sigma: 4,    range: [40, 1200],   nominal: 1003 }
  T_hot_reheat:   { column: S634,           unit: degF,  sigma: 4,    range: [40, 1200],   nominal: 1001 }
  # Feed pump and high-pressure heaters 5 and 6
  P_pump:         { column: FW451,          unit: psig,  sigma: 8,    range: [-15, 2600],  nominal: 1728 }
  T_pump:         { column: FW452,          unit: degF,  sigma: 1.5,  range: [40, 500],    nominal: 313.9 }
  T_5_in:         { column: PERFTEST-FW503, unit: degF,  sigma: 1.5,  range: [40, 500],    nominal: 311.7 }
  P_5_shell:      { column: PERFTEST-S501,  unit: psig,  sigma: 1,    range: [-15, 250],   nominal: 109.4 }
  T_5_steam:      { column: S502,           unit: degF,  sigma: 4,    range: [40, 1000],   nominal: 790 }
  T_5_drain:      { column: PERFTEST-D508,  unit: degF,  sigma: 1.5,  range: [40, 500],    nominal: 325.2 }
  T_6_in:         { column: PERFTEST-FW603, unit: degF,  sigma: 1.5,  range: [40, 500],    nominal: 342.4 }
  T_6_drain:      { column: D607,           unit: degF,  sigma: 1.5,  range: [40, 500],    nominal: 358 }
  T_6_out:        { column: PERFTEST-FW608, unit: degF,  sigma: 1.5,  range: [40, 600],    nominal: 430.1 }
  T_feed:         { column: FW606,          unit: degF,  sigma: 1.5,  range: [40, 600],    nominal: 433.8 }

model:
  constants:
    blowdown_share:  0.005
    # The steam meter reads low at part load and high at full load. The feedwater meter is taken as the reference.
    steam_meter:     { value: 1, fit: true, load: P_first_stage }
    k_first_stage:   { value: 50, fit: true }                          # flow x sqrt(T) / pressure
    k_reheat:        { value: 175, fit: true, load: P_first_stage }
    k_superheater:   { value: 0.009, fit: true, load: P_first_stage }  # pressure drop x density / flow^2
    dp_economiser:   { value: 3, fit: true, load: P_first_stage }      # bar
    dp_heaters:      { value: 2, fit: true, load: P_first_stage }
    reheater_ratio:  { value: 0.93, fit: true }
    heater_5_ratio:  { value: 0.38, fit: true }
    ttd_5:           { value: 0, fit: true, load: P_first_stage }      # K, shell saturation above the water leaving
    ttd_6:           { value: 0, fit: true, load: P_first_stage }
    dca_5:           { value: 6, fit: true, load: P_first_stage }      # K, drain above the water entering
    dca_6:           { value: 6, fit: true, load: P_first_stage }
    cycle:           { value: 0.42, fit: true }                        # gross power / boiler heat

  unknowns:
    leak_share: { prior: 0.02, sigma: 0.007 }    # gland and valve-stem steam that misses the reheater

  define:
    live_steam: { value: (1 - blowdown_share) * feed + spray, unit: klb/h }
    h_feed: h_water(P_feed, T_feed)
    bleed_6:
      value: feed * (h_feed - h_water(P_pump, T_6_in)) / (h_steam(P_cold_reheat, T_cold_reheat) - h_water(P_cold_reheat, T_6_drain))
      unit: klb/h
    bleed_5:
      value: >
        (feed * (h_water(P_pump, T_6_in) - h_water(P_pump, T_5_in)) - bleed_6 * (h_water(P_cold_reheat, T_6_drain) - h_water(P_5_shell, T_5_drain)))
        / (h_steam(P_5_shell, T_5_steam) - h_water(P_5_shell, T_5_drain))
      unit: klb/h
    reheat_steam: { value: (1 - leak_share) * live_steam - bleed_6, unit: klb/h }
    boiler_heat:
      value: >
        live_steam * h_steam(P_live, T_live) + blowdown_share * feed * h_liquid(P_drum) - feed * h_feed - spray * h_water(P_pump, T_pump)
        + reheat_steam * (h_steam(P_hot_reheat, T_reheater) - h_steam(P_cold_reheat, T_cold_reheat))
      unit: MW

  equations:
    # Flows. Their relations move by 1 to 2 % from month to month.
    water_balance:
      equation: steam = steam_meter * live_steam
      sigma: 1.5%
      when: &on_load P_first_stage > 30 or feed > 55
      steady: true
    first_stage:  { equation: live_steam * sqrt(T_throttle + 273.15) = k_first_stage * P_first_stage, sigma: 1.5%, when: *on_load, steady: true }
    reheat_inlet: { equation: live_steam * sqrt(T_hot_reheat + 273.15) = k_reheat * P_bowl, sigma: 1.5%, when: *on_load, steady: true }
    generator:    { equation: power = cycle * boiler_heat, sigma: 2%, when: *on_load, steady: true }
    power_twins:  power = power_2
    # Pressures
    drum:         { equation: T_drum = Tsat(P_drum), sigma: 0.3, when: P_drum > 10 }
    superheater:  { equation: "P_drum - P_live = k_superheater * live_steam^2 / rho(P_live, T_live)", sigma: 0.3, when: *on_load }
    economiser:   { equation: P_feed - P_drum = dp_economiser, sigma: 0.2, when: *on_load }
    heaters:      { equation: P_pump - P_feed = dp_heaters, sigma: 0.2, when: *on_load }
    reheater:     { equation: P_hot_reheat = reheater_ratio * P_cold_reheat, sigma: 0.5%, when: *on_load }
    reheat_twins: P_hot_reheat = P_hot_reheat_2
    intercept:    { equation: P_bowl = 0.99 * P_hot_reheat, sigma: 0.3%, when: *on_load }
    bleed_5:      { equation: P_5_shell = heater_5_ratio * P_bowl, sigma: 0.7%, when: *on_load }
    # Temperatures along one pipe
    live_pipe:    { equation: T_live = T_throttle + 1, sigma: 1, when: *on_load }
    reheat_pipe:  { equation: T_reheater = T_hot_reheat + 1, sigma: 1, when: *on_load }
    pump_pipe:    { equation: T_pump = T_5_in, sigma: 0.3, when: *on_load }
    feed_pipe:    { equation: T_feed = T_6_out, sigma: 0.3, when: *on_load }
    # Heaters
    heater_5:     { equation: T_6_in = Tsat(P_5_shell) - ttd_5, sigma: 0.7, when: *on_load, steady: true }
    heater_6:     { equation: T_6_out = Tsat(P_cold_reheat) - ttd_6, sigma: 0.7, when: *on_load, steady: true }
    cooler_5:     { equation: T_5_drain = T_5_in + dca_5, sigma: 0.7, when: *on_load, steady: true }
    cooler_6:     { equation: T_6_drain = T_6_in + dca_6, sigma: 0.7, when: *on_load, steady: true }
