# Alerts on the metrics of `edge-estimator watch`, whose job must be named edge-estimator-watch. See docs/watch.md.
# A gateway that is not live has no samples, so its own alerts end and GatewayNotLive takes their place.
groups:
  - name: edge-estimator-watch
    rules:
      - alert: FleetViewDown
        expr: up{job="edge-estimator-watch"} == 0 or absent(up{job="edge-estimator-watch"})
        for: 2m
        labels: { severity: critical }
        annotations: { summary: "The fleet view does not answer, so no plant is watched." }

      - alert: FleetViewHasNoBroker
        expr: edge_estimator_watch_broker_up == 0
        for: 2m
        labels: { severity: critical }
        annotations: { summary: "The fleet view has lost the broker, so no plant is watched." }

      - alert: FleetViewHasNoGateways
        expr: edge_estimator_watch_gateways == 0 and edge_estimator_watch_broker_up == 1
        for: 10m
        labels: { severity: critical }
        annotations: { summary: "The fleet view hears no gateway. Check its filter and the access list." }

      - alert: FleetViewRefusesMessages
        expr: increase(edge_estimator_watch_refused_total[15m]) > 0
        labels: { severity: warning }
        annotations: { summary: "The fleet view has refused messages ({{ $labels.reason }}). Its page lists them." }

  - name: edge-estimator-gateways
    rules:
      # Without the broker every gateway is not live, and one alert says that.
      - alert: GatewayNotLive
        expr: edge_estimator_gateway_live == 0 and on (job, instance) edge_estimator_watch_broker_up == 1
        for: 5m
        labels: { severity: critical }
        annotations: { summary: "{{ $labels.topic }} sends no live data, so its alarms cannot be seen." }

      # After a restart the fleet view knows a dead gateway only if the broker has kept its status.
      - alert: GatewayVanished
        expr: |
          (group by (job, instance, topic) (last_over_time(edge_estimator_gateway_live[6h]))
            unless on (job, instance, topic) edge_estimator_gateway_live)
          and on (job, instance) edge_estimator_watch_broker_up == 1
        for: 15m
        labels: { severity: warning }
        annotations: { summary: "{{ $labels.topic }} is no longer listed. If it was not retired, look at it." }

      - alert: GatewayClockWrong
        expr: abs(edge_estimator_clock_behind_seconds) > 60
        for: 15m
        labels: { severity: warning }
        annotations: { summary: "The scans of {{ $labels.topic }} have wrong dates, or wait in a queue." }

      - alert: GatewayTrouble
        expr: edge_estimator_troubles{topic!=""} > 0
        for: 15m
        labels: { severity: warning }
        annotations: { summary: "{{ $labels.topic }} reports a trouble of its own. Its page says which." }

      - alert: GatewayDropsScans
        expr: increase(edge_estimator_dropped_scans_total{topic!=""}[1h]) > 0
        labels: { severity: warning }
        annotations: { summary: "{{ $labels.topic }} has dropped scans that the broker will never get." }

      - alert: DeviceDown
        expr: edge_estimator_device_up{topic!=""} == 0
        for: 5m
        labels: { severity: critical }
        annotations: { summary: "The device {{ $labels.device }} of {{ $labels.topic }} does not answer." }

  - name: edge-estimator-plants
    rules:
      # An alarm has its delay in the plant file, so there is no other here.
      - alert: PlantAlarm
        expr: edge_estimator_alarms{topic!=""} > 0
        labels: { severity: critical }
        annotations: { summary: "A value of {{ $labels.topic }} is past its alarm limit." }

      - alert: DrumPastLimit
        expr: edge_estimator_drum_alarms > 0
        labels: { severity: critical }
        annotations: { summary: "The drum wall of {{ $labels.topic }} is past a limit." }

      - alert: AlarmUnwatched
        expr: edge_estimator_alarms_unwatched{topic!=""} > 0
        for: 15m
        labels: { severity: warning }
        annotations: { summary: "An alarm of {{ $labels.topic }} cannot be raised, since its value is not known." }

      - alert: PlantFinding
        expr: edge_estimator_findings{topic!=""} > 0
        labels: { severity: warning }
        annotations: { summary: "{{ $labels.topic }} has changed against its baseline. Its page says how." }

      - alert: MetersFlagged
        expr: edge_estimator_flagged_meters > 0
        for: 30m
        labels: { severity: warning }
        annotations: { summary: "{{ $labels.topic }} has meters that are suspect, substituted or bad." }
