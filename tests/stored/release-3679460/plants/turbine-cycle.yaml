# A 142 MW reheat turbine with two feed heaters, reconciled by Szega's generalized method. The equations are
# the paper's; the plant and its figures are invented, since the paper does not give enough to rebuild its own.
#
#   live steam -> HP -> reheater -> IP -> LP -> condenser -> heater 1 -> heater 2 -> boiler
#                  \ bleed 2         \ bleed 1        (the drain of heater 2 cascades to heater 1)
name: turbine-cycle

tags:
  live:        { unit: t/h,  sigma: 10,     range: [0, 600],  nominal: 414 }
  feed:        { unit: t/h,  sigma: 10,     range: [0, 600],  nominal: 414 }
  condensate:  { unit: t/h,  sigma: 10,     range: [0, 600],  nominal: 414 }
  drain_2:     { unit: t/h,  sigma: 2,      range: [0, 150],  nominal: 77.4 }
  power:       { unit: MW,   sigma: 0.5,    range: [0, 200],  nominal: 142.1 }
  P_live:      { unit: MPa,  sigma: 0.1,    range: [0, 20],   nominal: 15 }
  P_cold:      { unit: MPa,  sigma: 0.02,   range: [0, 6],    nominal: 3.8 }
  P_hot:       { unit: MPa,  sigma: 0.02,   range: [0, 6],    nominal: 3.5 }
  P_crossover: { unit: MPa,  sigma: 0.005,  range: [0, 1],    nominal: 0.6 }
  P_exhaust:   { unit: kPa,  sigma: 0.1,    range: [1, 30],   nominal: 4.5 }
  P_heater_2:  { unit: MPa,  sigma: 0.02,   range: [0, 6],    nominal: 3.65 }
  P_feed:      { unit: MPa,  sigma: 0.1,    range: [0, 25],   nominal: 17 }
  T_live:      { unit: degC, sigma: 2,      range: [5, 650],  nominal: 540 }
  T_cold:      { unit: degC, sigma: 2,      range: [5, 500],  nominal: 345.5 }
  T_hot:       { unit: degC, sigma: 2,      range: [5, 650],  nominal: 540 }
  T_crossover: { unit: degC, sigma: 2,      range: [5, 500],  nominal: 301.3 }
  T_exhaust:   { unit: degC, sigma: 1,      range: [5, 100],  nominal: 31 }
  T_feed_0:    { unit: degC, sigma: 1,      range: [5, 200],  nominal: 95 }
  T_feed_1:    { unit: degC, sigma: 1,      range: [5, 250],  nominal: 155.8 }
  T_feed_2:    { unit: degC, sigma: 2,      range: [5, 300],  nominal: 243 }
  T_drain_1:   { unit: degC, sigma: 1,      range: [5, 250],  nominal: 152.8 }
  T_drain_2:   { unit: degC, sigma: 2,      range: [5, 300],  nominal: 237 }

model:
  constants:
    # 0: just enough equations to compute the heat rate; 1: classical reconciliation; 2: generalized.
    # A plant file of your own needs no such switch.
    method: 2
    generator: 0.985           # mechanical and electrical efficiency

  unknowns:
    bleed_1: { guess: 9 }
    bleed_2: { guess: 21 }
    h_exhaust: { guess: 2350 }
    # Pseudo-measurements, as from an acceptance test. The first two depend on load (power is in kW here).
    eta_hp: { prior: 0.79 + 0.35e-6 * power, sigma: 0.02 }
    capacity_hp: { prior: 22.75 - 1.05e-6 * power, sigma: 0.25 }
    eta_ip: { prior: 0.89, sigma: 0.02 }
    capacity_ip: { prior: 77.3, sigma: 0.8 }
    k_bleed_pipe: { prior: 0.00324, sigma: 10% }
    UA_heater_2: { prior: 818, sigma: 5% }
    subcooling_1: { prior: 6, sigma: 1 }
    subcooling_2: { prior: 8, sigma: 1 }
    c_isobar: { prior: 1, sigma: 0.002 }

  define:
    h_live: h_steam(P_live, T_live)
    h_cold: h_steam(P_cold, T_cold)
    h_hot: h_steam(P_hot, T_hot)
    h_crossover: h_steam(P_crossover, T_crossover)
    h_crossover_ideal: h_ps(P_crossover, s(P_hot, T_hot))
    h_feed_1: h_water(P_feed, T_feed_1)
    h_feed_2: h_water(P_feed, T_feed_2)
    h_drain_1: h_water(P_crossover, T_drain_1)
    h_drain_2: h_water(P_heater_2, T_drain_2)
    reheat: live - bleed_2
    Q_heater_2: feed * (h_feed_2 - h_feed_1)
    # The wet exhaust cannot be measured. Its prior is from the last stages' efficiency, and its 95 % interval
    # reaches to the nearer of 88 % dryness and dry steam.
    h_exhaust_prior: h_crossover - 0.87 * (h_crossover - h_ps(P_exhaust, s(P_crossover, T_crossover)))
    h_wettest: 0.12 * h_liquid(P_exhaust) + 0.88 * h_vapour(P_exhaust)
    heat_rate:
      value: 3600 * (live * (h_live - h_feed_2) + reheat * (h_hot - h_cold)) / power
      unit: kJ/kWh

  equations:
    heater_2: bleed_2 * (h_cold - h_drain_2) = Q_heater_2
    heater_1: bleed_1 * (h_crossover - h_drain_1) + bleed_2 * (h_drain_2 - h_drain_1) = feed * (h_feed_1 - h_water(P_feed, T_feed_0))
    shaft: power = generator * (live * (h_live - h_cold) + reheat * (h_hot - h_crossover) + (reheat - bleed_1) * (h_crossover - h_exhaust))

    boiler_mass: { equation: feed = live, when: method >= 1 }
    condenser_mass: { equation: condensate = feed, when: method >= 1 }
    heater_2_mass: { equation: drain_2 = bleed_2, when: method >= 1 }
    wet_exhaust: { equation: T_exhaust = Tsat(P_exhaust), when: method >= 1 }

    hp_efficiency:
      equation: h_live - h_cold = eta_hp * (h_live - h_ps(P_cold, s(P_live, T_live)))
      when: method >= 2
    ip_efficiency:
      equation: h_hot - h_crossover = eta_ip * (h_hot - h_crossover_ideal)
      when: method >= 2
    hp_flow_capacity:
      equation: live * sqrt(T_live + 273.15) / P_live = capacity_hp * sqrt(1 - (P_cold / P_live)^2)
      when: method >= 2
    ip_flow_capacity:
      equation: reheat * sqrt(T_hot + 273.15) / P_hot = capacity_ip * sqrt(1 - (P_crossover / P_hot)^2)
      when: method >= 2
    bleed_pressure_drop:
      equation: P_cold - P_heater_2 = k_bleed_pipe * bleed_2^2
      when: method >= 2
    heat_transfer:
      equation: >
        Q_heater_2 = UA_heater_2 * ((h_cold - h_drain_2) / (s(P_cold, T_cold) - s(P_heater_2, T_drain_2))
                                    - (h_feed_2 - h_feed_1) / (s(P_feed, T_feed_2) - s(P_feed, T_feed_1)))
      when: method >= 2
    drain_1_subcooling: { equation: T_drain_1 = Tsat(P_crossover) - subcooling_1, when: method >= 2 }
    drain_2_subcooling: { equation: T_drain_2 = Tsat(P_heater_2) - subcooling_2, when: method >= 2 }
    isobar:
      equation: >
        (h_crossover - h_crossover_ideal) / (s(P_crossover, T_crossover) - s(P_hot, T_hot))
        = c_isobar * sqrt((T_crossover + 273.15) * (T_ph(P_crossover, h_crossover_ideal) + 273.15))
      when: method >= 2
    exhaust_prior:
      equation: h_exhaust = h_exhaust_prior
      sigma: min(h_exhaust_prior - h_wettest, h_vapour(P_exhaust) - h_exhaust_prior) / 1.96
      when: method >= 2
