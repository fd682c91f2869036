# Run with: promtool test rules prometheus/edge-estimator.rules.test.yml
rule_files: [edge-estimator.rules.yml]
tests:
  - name: the fleet view stops answering
    interval: 1m
    input_series:
      - series: 'up{job="edge-estimator-watch", instance="w"}'
        values: 1x4 0x9
    alert_rule_test:
      - { eval_time: 6m, alertname: FleetViewDown, exp_alerts: [] }
      - eval_time: 8m
        alertname: FleetViewDown
        exp_alerts:
          - exp_labels: { severity: critical, job: edge-estimator-watch, instance: w }
            exp_annotations: { summary: "The fleet view does not answer, so no plant is watched." }

  - name: the fleet view is not scraped under its name
    interval: 1m
    input_series:
      - series: 'up{job="other"}'
        values: 1x9
    alert_rule_test:
      - eval_time: 3m
        alertname: FleetViewDown
        exp_alerts:
          - exp_labels: { severity: critical, job: edge-estimator-watch }
            exp_annotations: { summary: "The fleet view does not answer, so no plant is watched." }

  - name: a lost broker is one alert, and not one for each gateway
    interval: 1m
    input_series:
      - series: 'edge_estimator_watch_broker_up{job="edge-estimator-watch", instance="w"}'
        values: 1 0x30
      - series: 'edge_estimator_gateway_live{job="edge-estimator-watch", instance="w", topic="a"}'
        values: 1 0x30
      - series: 'edge_estimator_gateway_live{job="edge-estimator-watch", instance="w", topic="b"}'
        values: 1 stale
      - series: 'edge_estimator_watch_gateways{job="edge-estimator-watch", instance="w"}'
        values: 0x30
    alert_rule_test:
      - { eval_time: 2m, alertname: FleetViewHasNoBroker, exp_alerts: [] }
      - eval_time: 25m
        alertname: FleetViewHasNoBroker
        exp_alerts:
          - exp_labels: { severity: critical, job: edge-estimator-watch, instance: w }
            exp_annotations: { summary: "The fleet view has lost the broker, so no plant is watched." }
      - { eval_time: 25m, alertname: GatewayNotLive, exp_alerts: [] }
      - { eval_time: 25m, alertname: GatewayVanished, exp_alerts: [] }
      - { eval_time: 25m, alertname: FleetViewHasNoGateways, exp_alerts: [] }

  - name: nothing is heard, and something is refused
    interval: 1m
    input_series:
      - series: 'edge_estimator_watch_broker_up{job="edge-estimator-watch", instance="w"}'
        values: 1x30
      - series: 'edge_estimator_watch_gateways{job="edge-estimator-watch", instance="w"}'
        values: 0x30
      - series: 'edge_estimator_watch_refused_total{job="edge-estimator-watch", instance="w", reason="size"}'
        values: 0 0 3x28
    alert_rule_test:
      - eval_time: 11m
        alertname: FleetViewHasNoGateways
        exp_alerts:
          - exp_labels: { severity: critical, job: edge-estimator-watch, instance: w }
            exp_annotations: { summary: "The fleet view hears no gateway. Check its filter and the access list." }
      - eval_time: 3m
        alertname: FleetViewRefusesMessages
        exp_alerts:
          - exp_labels: { severity: warning, job: edge-estimator-watch, instance: w, reason: size }
            exp_annotations: { summary: "The fleet view has refused messages (size). Its page lists them." }
      - { eval_time: 20m, alertname: FleetViewRefusesMessages, exp_alerts: [] }

  - name: one gateway dies, and another is away only briefly
    interval: 1m
    input_series:
      - series: 'edge_estimator_watch_broker_up{job="edge-estimator-watch", instance="w"}'
        values: 1x20
      - series: 'edge_estimator_gateway_live{job="edge-estimator-watch", instance="w", topic="a"}'
        values: 1 0x19
      - series: 'edge_estimator_gateway_live{job="edge-estimator-watch", instance="w", topic="b"}'
        values: 1 1 1 1 0 0 0 0 1x12
    alert_rule_test:
      - { eval_time: 5m, alertname: GatewayNotLive, exp_alerts: [] }
      - eval_time: 7m
        alertname: GatewayNotLive
        exp_alerts:
          - exp_labels: { severity: critical, job: edge-estimator-watch, instance: w, topic: a }
            exp_annotations: { summary: "a sends no live data, so its alarms cannot be seen." }

  - name: one gateway vanishes, and another is only renamed
    interval: 1m
    input_series:
      - series: 'edge_estimator_watch_broker_up{job="edge-estimator-watch", instance="w"}'
        values: 1x30
      - series: 'edge_estimator_gateway_live{job="edge-estimator-watch", instance="w", topic="a"}'
        values: 1 1 stale
      - series: 'edge_estimator_gateway_live{job="edge-estimator-watch", instance="w", topic="b", plant="old"}'
        values: 1 1 stale
      - series: 'edge_estimator_gateway_live{job="edge-estimator-watch", instance="w", topic="b", plant="new"}'
        values: _ _ 1x28
    alert_rule_test:
      - { eval_time: 10m, alertname: GatewayVanished, exp_alerts: [] }
      - eval_time: 20m
        alertname: GatewayVanished
        exp_alerts:
          - exp_labels: { severity: warning, job: edge-estimator-watch, instance: w, topic: a }
            exp_annotations: { summary: "a is no longer listed. If it was not retired, look at it." }

  - name: a gateway's own troubles
    interval: 1m
    input_series:
      - series: 'edge_estimator_clock_behind_seconds{job="edge-estimator-watch", instance="w", topic="a"}'
        values: -7200x20
      - series: 'edge_estimator_clock_behind_seconds{job="edge-estimator-watch", instance="w", topic="b"}'
        values: 20x20
      - series: 'edge_estimator_troubles{job="edge-estimator-watch", instance="w", topic="a"}'
        values: 1x20
      - series: 'edge_estimator_dropped_scans_total{job="edge-estimator-watch", instance="w", topic="a"}'
        values: 5 5 9x18
      - series: 'edge_estimator_dropped_scans_total{job="edge-estimator-watch", instance="w", topic="b"}'
        values: 5x20
      - series: 'edge_estimator_device_up{job="edge-estimator-watch", instance="w", topic="a", device="io"}'
        values: 0x20
      - series: 'edge_estimator_device_up{job="edge-estimator-watch", instance="w", topic="b", device="io"}'
        values: 1x20
    alert_rule_test:
      - eval_time: 16m
        alertname: GatewayClockWrong
        exp_alerts:
          - exp_labels: { severity: warning, job: edge-estimator-watch, instance: w, topic: a }
            exp_annotations: { summary: "The scans of a have wrong dates, or wait in a queue." }
      - { eval_time: 10m, alertname: GatewayTrouble, exp_alerts: [] }
      - eval_time: 16m
        alertname: GatewayTrouble
        exp_alerts:
          - exp_labels: { severity: warning, job: edge-estimator-watch, instance: w, topic: a }
            exp_annotations: { summary: "a reports a trouble of its own. Its page says which." }
      - eval_time: 3m
        alertname: GatewayDropsScans
        exp_alerts:
          - exp_labels: { severity: warning, job: edge-estimator-watch, instance: w, topic: a }
            exp_annotations: { summary: "a has dropped scans that the broker will never get." }
      - { eval_time: 4m, alertname: DeviceDown, exp_alerts: [] }
      - eval_time: 6m
        alertname: DeviceDown
        exp_alerts:
          - exp_labels: { severity: critical, job: edge-estimator-watch, instance: w, topic: a, device: io }
            exp_annotations: { summary: "The device io of a does not answer." }

  - name: a plant's troubles, which are not repeated if its gateway is scraped too
    interval: 1m
    input_series:
      - series: 'edge_estimator_alarms{job="edge-estimator-watch", instance="w", topic="a"}'
        values: 0 1x39
      - series: 'edge_estimator_alarms{job="edge-estimator-watch", instance="w", topic="b"}'
        values: 0x40
      - series: 'edge_estimator_alarms{job="gateway"}'
        values: 0 1x39
      - series: 'edge_estimator_drum_alarms{job="edge-estimator-watch", instance="w", topic="a"}'
        values: 0 1x39
      - series: 'edge_estimator_alarms_unwatched{job="edge-estimator-watch", instance="w", topic="a"}'
        values: 1x40
      - series: 'edge_estimator_findings{job="edge-estimator-watch", instance="w", topic="a"}'
        values: 0 1x39
      - series: 'edge_estimator_flagged_meters{job="edge-estimator-watch", instance="w", topic="a"}'
        values: 2x40
    alert_rule_test:
      - { eval_time: 0m, alertname: PlantAlarm, exp_alerts: [] }
      - eval_time: 1m
        alertname: PlantAlarm
        exp_alerts:
          - exp_labels: { severity: critical, job: edge-estimator-watch, instance: w, topic: a }
            exp_annotations: { summary: "A value of a is past its alarm limit." }
      - eval_time: 1m
        alertname: DrumPastLimit
        exp_alerts:
          - exp_labels: { severity: critical, job: edge-estimator-watch, instance: w, topic: a }
            exp_annotations: { summary: "The drum wall of a is past a limit." }
      - eval_time: 16m
        alertname: AlarmUnwatched
        exp_alerts:
          - exp_labels: { severity: warning, job: edge-estimator-watch, instance: w, topic: a }
            exp_annotations: { summary: "An alarm of a cannot be raised, since its value is not known." }
      - eval_time: 1m
        alertname: PlantFinding
        exp_alerts:
          - exp_labels: { severity: warning, job: edge-estimator-watch, instance: w, topic: a }
            exp_annotations: { summary: "a has changed against its baseline. Its page says how." }
      - { eval_time: 29m, alertname: MetersFlagged, exp_alerts: [] }
      - eval_time: 31m
        alertname: MetersFlagged
        exp_alerts:
          - exp_labels: { severity: warning, job: edge-estimator-watch, instance: w, topic: a }
            exp_annotations: { summary: "a has meters that are suspect, substituted or bad." }
