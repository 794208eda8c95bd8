format: 1

# The jet plays back Hagadorn's (2005) runs. Time constants, the room and the faults are ours.

parts:
  # Tables C.1 to C.4, without U25 to U28, which repeat the conditions of U13 to U16. The pressure swing is printed in psi,
  # which is not credible, and is read as inH2O. The water's heat is Table 3.2's where that has the run; otherwise
  # it is 0.91 of the traverse's total, held constant out to the plate's edge. q0 to q12 are the 13 stations.
  run:
    kind: table
    step: 1 s
    by:
      diameter: {value: controller.fitted_diameter, unit: mm, near: 1 mm}
      gap: {value: controller.fitted_gap, unit: mm, near: 5 mm}
      pulsed: {value: controller.fitted_tailpipe, near: 0.01}
      confined: {value: controller.fitted_roof, near: 0.05}
      air: {value: air.value, unit: scfm, near: 20 scfm}
      propane: {value: propane.value, unit: L/min, near: 20 L/min}
    gives: {jet: degF, frequency: Hz, swing: inH2O, gauge_heat: kW, spiral_heat: kW,
      q0: kW/m2, q1: kW/m2, q2: kW/m2, q3: kW/m2, q4: kW/m2, q5: kW/m2, q6: kW/m2,
      q7: kW/m2, q8: kW/m2, q9: kW/m2, q10: kW/m2, q11: kW/m2, q12: kW/m2}
    rows:
      - 71 142 1 0  76.0   80 2029 159  61 0.36  5.4  87  87  84  83  80  78  73  68  61  58  50  44  40 # U1
      - 71 142 1 0  93.0  100 2164 159  79 0.52  6.3 114 115 112 108 106 104  99  93  83  75  64  55  49 # U2
      - 71 142 1 0 111.0  120 2140 158  98 0.64  7.8 139 137 137 137 130 127 115 107  94  88  82  69  61 # U3
      - 71 142 1 0 141.0  140 2127 162 125 0.68  8.3 148 148 146 145 140 133 123 110 101  95  87  79  64 # U4
      - 71  71 1 0  75.0   80 1990 154  59 0.74  7.6 160 160 158 156 154 146 131 110  93  82  73  64  60 # U5
      - 71  71 1 0  93.0  100 2132 160  77 0.88  9.2 191 191 189 188 186 179 164 143 122 111 100  84  66 # U6
      - 71  71 1 0 112.0  120 2125 159  97 0.89 11.8 194 194 193 193 192 185 176 161 145 133 121 104  93 # U7
      - 71  25 1 0  75.0   80 2050 149  43 0.72  9.0 191 191 189 188 187 180 166 145 132 117 104  88  76 # U9
      - 71  25 1 0  93.0  100 2163 144  51 0.98 13.0 214 213 213 211 211 205 190 171 161 152 138 117 102 # U10
      - 71  25 1 0 112.0  120 2231 140  61 1.04 15.9 227 226 225 225 224 216 200 185 178 175 165 148 130 # U11
      - 25  25 1 0  70.0   80 1807 108  36 1.02  3.4 225 221 206 184 160 128 105  79  58  45  36  30  25 # U13
      - 25  25 1 0  90.0  100 1922 107  46 1.17  4.6 254 247 231 210 188 159 133 101  76  58  45  37  31 # U14
      - 25  25 1 0 112.0  120 1938 104  58 1.24  5.5 270 262 246 228 209 182 153 120  92  71  56  45  37 # U15
      - 25  25 1 0 138.0  140 2022 106  46 1.64  7.1 288 282 267 253 238 213 185 148 112  88  71  56  48 # U16
      - 25  51 1 0  71.0   80 1833 104  35 0.77  3.7 245 241 229 206 182 150 117  85  67  49  40  33  28 # U17
      - 25  51 1 0  90.0  100 2010 119  49 1.21  4.5 262 257 243 224 204 173 139 101  75  56  43  36  30 # U18
      - 25  51 1 0 112.0  120 2040 103  52 1.24  6.0 270 262 249 234 221 200 166 127  97  75  59  47  40 # U19
      - 25  51 1 0 138.0  140 2070 100  63 1.61  9.1 288 279 266 252 242 223 188 141 107  87  70  57  49 # U20
      - 25  76 1 0  71.0   80 1782 110  36 1.10  4.5 238 238 228 209 188 153 118  89  68  52  43  36  33 # U21
      - 25  76 1 0  90.0  100 1989 109  44 1.18  6.2 257 260 252 235 214 185 151 116  92  74  58  51  44 # U22
      - 25  76 1 0 112.0  120 2007 110  56 1.23  7.6 268 272 265 250 233 210 182 145 116  91  75  63  53 # U23
      - 25  76 1 0 138.0  140 2065 107  66 1.54 10.1 284 287 280 264 248 230 208 171 138 110  90  78  65 # U24
      - 71  25 0 0  73.0   72 1982   0   0 0.84 14.2 182 181 181 181 181 181 175 162 153 149 143 133 117 # U29
      - 71  25 0 0  97.0   95 2085   0   0 1.01 18.2 219 218 220 218 219 221 212 203 191 188 183 171 153 # U30
      - 71  25 0 0 116.0  103 2066   0   0 0.98 17.9 213 213 213 212 212 212 207 194 184 184 180 167 151 # U31
      - 71  71 0 0  75.0   88 2012   0   0 0.99 13.9 203 202 201 199 197 191 185 173 159 154 152 146 135 # U33
      - 71  71 0 0  75.0   72 1960   0   0 0.79 12.6 171 170 169 169 167 162 157 145 132 128 119 118 106 # U33b
      - 71  71 0 0 100.0   93 2060   0   0 0.88 15.2 191 190 190 187 186 181 176 165 154 149 148 142 130 # U34
      - 71  71 0 0 123.0  103 2070   0   0 0.90 16.1 195 195 193 191 190 186 179 169 158 155 155 148 138 # U35
      - 25  25 1 1 133.5   93 1800 135  59 1.13  8.7 245 247 246 243 235 203 179 153 122  99  85  77  63 # CJun7-1
      - 25  25 1 1 176.2  103 1770 137  69 1.28 10.8 277 277 277 274 265 234 215 185 146 123 107  91  80 # CJun7-2
      - 25  25 1 1  71.2   79 1960 114  23 1.11  8.1 242 242 238 236 226 196 169 135 108  89  76  66  60 # CJun7-3
      - 25  25 1 1 138.8  122 2032 112  66 1.49 15.0 325 326 325 322 313 279 256 226 187 159 142 131 117 # CJun7-4
      - 25  71 1 1 135.0   89 1800 133  60 1.12  5.8 244 246 241 232 217 178 149 124  94  71  56  47  39 # CJun7-5
      - 25  71 1 1 180.0  101 1780 148  60 1.20  6.6 261 261 257 248 234 195 166 138 107  84  64  53  44 # CJun7-6
      - 25  71 1 1  73.5 78.5 1933 112  28 1.10  4.8 240 242 239 228 210 165 133 106  80  61  46  37  32 # CJun7-7
      - 25  71 1 1 135.0  124 2004 116  63 1.45  8.4 315 314 309 300 284 242 206 170 134 104  83  66  57 # CJun7-8
      - 25  71 0 1  48.8   28 1920   0   0 1.11  4.3 241 236 221 197 175 144 115  86  65  52  43  37  31 # CJun7-9
      - 25  71 0 1  26.2   18 1770   0   0 0.82  2.6 179 174 162 147 129 102  75  54  39  31  25  22  19 # CJun7-10
      - 25  25 0 1  48.8   28 1830   0   0 1.12  5.5 243 235 222 206 192 160 121  92  74  61  53  45  43 # CJun7-11
      - 25  25 0 1  26.2   13 1770   0   0 0.99  4.7 214 210 201 186 169 142 106  80  63  53  44  38  36 # CJun7-12
      - 71  25 1 1  75.0   70 2017 153  50 1.06 19.1 231 225 224 225 224 225 216 198 187 187 188 181 164 # CJun10-1
      - 71  25 1 1 135.0  104 2120 168  78 1.22 24.9 265 266 265 264 263 260 248 231 221 226 231 229 222 # CJun10-2
      - 71  71 1 1  75.0   70 2035 157  59 0.89 11.5 193 192 193 192 191 185 171 155 130 115 107  98  94 # CJun10-3
      - 71  71 1 1 135.0  102 2110 173  98 1.05 16.6 228 227 225 224 221 214 203 188 173 164 159 151 140 # CJun10-4
      - 71 142 1 1  75.0   74 2020 155  58 0.47  6.3 102 101 102 103 101  97  83  69  62  58  58  55  54 # CJun10-5
      - 71 142 1 1 135.0  104 2125 170 103 0.84 10.1 183 182 182 177 174 166 153 138 124 112 108  93  79 # CJun10-6
      - 71  25 0 1  75.0   70 2011   0   0 1.01 18.8 220 216 216 216 217 219 214 200 182 173 170 169 165 # CJun10-7
      - 71  25 0 1 131.2  106 2117   0   0 1.25 23.9 272 271 271 270 269 268 260 241 221 216 214 213 211 # CJun10-8
      - 71 142 0 1  75.0   72 2000   0   0 0.84 11.2 183 183 182 181 179 170 154 133 117 110 106 100  94 # CJun10-9
      - 71 142 0 1 135.0  104 2125   0   0 1.02 15.3 222 221 219 217 216 207 190 168 152 146 144 138 131 # CJun10-10
      - 71  71 0 1 123.8  100 2080   0   0 1.00 19.6 217 219 219 219 216 212 203 199 185 180 180 175 173 # CMay25-1
      - 71  71 0 1  75.0   71 1970   0   0 0.82 14.3 178 177 177 177 173 173 165 157 141 135 135 130 123 # CMay25-2

  # Table 4.5: the steady jet's rate, and the gain from pulsing. The thesis gives no time base; a minute fits the flux.
  drying:
    kind: table
    step: 1 s
    by:
      diameter: {value: controller.fitted_diameter, unit: mm, near: 1 mm}
      gap: {value: controller.fitted_gap, unit: mm, near: 5 mm}
      flow: {value: air.value * share_on_plate, unit: L/min, near: 500 L/min}
    gives: {rate: kg/(m2*min), gain: "%"}
    rows:
      - 71 25 2888 2.0 29
      - 71 25 4332 2.4 35
      - 71 71 2888 1.7 25
      - 71 71 5777 2.4 22
      - 25 25  991 1.6 24
      - 25 25 1303 2.1 30
      - 25 71  991 1.2 26
      - 25 71 1303 1.7 21

  air: {kind: lag, start: 0 scfm, input: 5.3 scfm/Hz * blower_speed * blower, time_constant: 1 s, step: 100 ms}
  propane: {kind: lag, start: 0 L/min, input: propane_rate * propane_a * propane_b, time_constant: 50 ms}
  jet:
    kind: burner
    air: 1.2 kg/m3 * air.value
    fuel: 1.87 kg/m3 * propane.value
    spark: igniter
    burns_between: [0.38, 1.8]
    volume: 4.4 L
    exit_temperature: run.jet
    warm_up: 50 s
    cool_down: 25 s
    frequency: run.frequency * controller.fitted_tailpipe
    amplitude: run.swing / 2 * controller.fitted_tailpipe
    harmonic: 0.1
  # Away from the published flows, heat transfer goes as the square root of the flow.
  vigour: {kind: lag, start: 0, input: sqrt(air.value / run.air), time_constant: 0.5 s, step: 500 ms}

  md_stage: {kind: integrator, start: 0 mm, rate: md_drive * stage_power * md_may_run, limits: [-152 mm, 152 mm]}
  cd_stage: {kind: integrator, start: 0 mm, rate: cd_drive * stage_power * cd_may_run, limits: [-152 mm, 152 mm]}

  coefficient: {kind: lag, start: 0 W/(m2*K), input: local_h, time_constant: 0.1 s, step: 100 ms}
  gauge:
    kind: thermal_mass # one square metre of it
    step: 100 ms
    # Cooled, only its face lags. Dry, all 3 mm of it must heat up.
    heat_capacity: if(gauge_is_wet, 1 kJ/K, 11 kJ/K)
    losses:
      - {conductance: coefficient.value * 1 m2, to: local_jet}
      - {conductance: "if(gauge_is_wet, 1 m2 / (0.00224 m2*K/W), 5 W/K)", to: supply.value + 13 K * warmth}
  thermopile: {kind: lag, start: 0 W/m2, input: coefficient.value * (local_jet - gauge.temperature), time_constant: 0.1 s, step: 100 ms}

  supply: {kind: lag, start: 17 degC, input: 17 degC + 80 K * supply_hot, time_constant: 3 min, step: 500 ms}
  gauge_circuit:
    kind: thermal_mass
    step: 500 ms
    heat_capacity: 2 kJ/K
    heating: run.gauge_heat * vigour.value * warmth
    losses: [{conductance: gauge_water * 4186 J/(L*K), to: supply.value}, {conductance: 0.5 W/K}]
  spiral_circuit:
    kind: thermal_mass
    step: 500 ms
    heat_capacity: 15 kJ/K
    heating: run.spiral_heat * vigour.value * warmth
    losses: [{conductance: spiral_flow * 4186 J/(L*K), to: supply.value}, {conductance: 2 W/K}]
  bath: {kind: lag, start: 1, input: not bath_leaks, time_constant: 60 s, step: 500 ms}

  room_gas: {kind: lag, start: 0, input: 2 * pipe_leaks * propane_a * propane_b, time_constant: 3 min, step: 500 ms}
  room_fumes:
    kind: lag
    step: 500 ms
    start: 0 ppm
    input: 800 ppm * jet.flame * (hood_fails or hood_spills)
    time_constant: 5 min

  tray: {kind: actuator, forward: tray_air, travel: 300 ms}
  # A disc of 127 mm and 3.2 g, at 30 % solids.
  sample_water:
    kind: integrator
    step: 20 ms
    start: 7.5 g
    rate: -0.01267 m2 * drying.rate * (1 + drying.gain * controller.fitted_tailpipe) * warmth * tray.position
    limits: [0 g, 7.5 g]
    reset_when: not controller.sample_in_use

formulas:
  warmth: (jet.exit_temperature - 20 degC) / (run.jet - 20 degC)
  # Three more pipes carry surplus flow away from the narrow tailpipe.
  share_on_plate: if(controller.fitted_tailpipe and controller.fitted_diameter < 50 mm, 0.25, 1)

  # The pipe bends as it heats.
  radius: sqrt((md_stage.value - 0.3 mm * warmth)^2 + (cd_stage.value - 1.5 mm * warmth)^2)
  published_flux: >-
    interpolate(radius, 0 in, run.q0, 0.25 in, run.q1, 0.5 in, run.q2, 0.75 in, run.q3, 1 in, run.q4, 1.5 in, run.q5,
    2 in, run.q6, 2.5 in, run.q7, 3 in, run.q8, 3.5 in, run.q9, 4 in, run.q10, 4.5 in, run.q11, 5 in, run.q12,
    10 in, run.q12 / 2)
  # The published surface temperatures fit 303 K + 0.00224 m2 K/W times the flux.
  local_h: vigour.value * published_flux / (run.jet - 303 K - 0.00224 m2*K/W * published_flux)
  # The wide steady jet varies by 140 K from side to side.
  is_uneven: not controller.fitted_tailpipe and controller.fitted_diameter > 50 mm
  local_jet: jet.exit_temperature + 70 K * is_uneven * warmth * clamp(cd_stage.value / (35.5 mm), -1, 1)

  gauge_water: 10.5 L/min * gauge_valve * (not water_lost)
  spiral_flow: 13.5 L/min * spiral_water * (not water_lost)
  gauge_is_wet: gauge_water >= 8 L/min and not spray_misses

  # Each driver's own limit inputs stop it 2 mm past the switch that the controller reads.
  md_may_run: abs(md_stage.value) < 147 mm or md_stage.value * md_drive < 0
  cd_may_run: abs(cd_stage.value) < 147 mm or cd_stage.value * cd_drive < 0
  # About one sample in eight is over 0.05 V off, and now and then one is 1 V off.
  spike: 10 mm * (cos(time * 23.7 Hz) > 0.924) + 150 mm * (cos(time * 0.031 Hz + 1) > 0.999999)

inputs:
  flux: {value: thermopile.value, noise: 0.3 kW/m2}
  surface: {value: gauge.temperature, noise: 0.2 K}
  md_wire: {value: md_stage.value - spike, noise: 0.3 mm}
  cd_wire: {value: cd_stage.value + spike, noise: 0.3 mm}
  chamber_pressure: {value: jet.pressure, noise: 0.05 kPa}
  jet: {value: jet.exit_temperature, noise: 0.2 K}
  water_in: {value: supply.value, noise: 0.01 K}
  gauge_out: {value: gauge_circuit.temperature, noise: 0.01 K}
  spiral_out: {value: spiral_circuit.temperature, noise: 0.01 K}
  air_flow: {value: air.value, noise: 0.05 scfm}
  propane_flow: {value: propane.value, noise: 0.1 L/min}
  gauge_flow: {value: gauge_water, noise: 0.02 L/min}
  spiral_flow: {value: spiral_flow, noise: 0.02 L/min}
  blower_pressure: {value: 10.4 inH2O * (blower_speed * blower / (14.4 Hz))^1.75, noise: 0.05 inH2O}
  room_propane: {value: room_gas.value, noise: 0.1 %}
  room_co: {value: room_fumes.value, noise: 0.3 ppm}
  balance: {value: (5.2 g + sample_water.value) * controller.sample_in_use, noise: 0.005 g, resolution: 0.01 g}
  stop_button: false
  flame: jet.flame
  exhaust_ok: not hood_fails
  bath_full: bath.value > 0.8
  guard_closed: not guard_opened
  md_low_clear: md_stage.value > -145 mm
  md_high_clear: md_stage.value < 145 mm
  cd_low_clear: cd_stage.value > -145 mm
  cd_high_clear: cd_stage.value < 145 mm
  tray_out: tray.at_start
  tray_in: tray.at_end

unpowered: {spiral_water: on, gauge_valve: 100 %}

faults:
  water_lost: The water supply fails
  supply_hot: The water supply runs hot
  spray_misses: The water jet misses the back of the gauge
  bath_leaks: The chamber's bath drains
  hood_fails: The exhaust fan stops
  hood_spills: The hood draws, but fumes spill past it
  pipe_leaks: The propane pipe leaks beyond the shut-off valves
  guard_opened: Someone opens the guard

hazards:
  gauge_burnt:
    when: gauge.temperature > 1255 K
    message: The gauge is past its rating.
  gauge_dry:
    when: jet.flame and gauge_water < 8 L/min
    for: 10 s
    message: The jet burns over a gauge whose cooling chamber has drained.
  water_boils:
    when: jet.flame and max(gauge_circuit.temperature, spiral_circuit.temperature) > 95 degC
    message: The jet boils the water in the plate.
  chamber_dry:
    when: jet.flame and bath.value < 0.4
    message: The chamber fires without its bath.
  rich_flame:
    when: jet.flame and jet.mixture > 1.3
    for: 20 s
    message: A rich flame sends unburnt gas into the hood.
  explosive_room:
    when: room_gas.value > 50 %
    message: Propane in the room has reached half its lower explosive limit.
  poisoned_room:
    when: room_fumes.value > 200 ppm
    message: Carbon monoxide in the room has reached 200 ppm.
  open_jet:
    when: jet.flame and guard_opened
    for: 2 s
    message: The jet burns with its guard open.
  stage_crash:
    when: max(abs(md_stage.value), abs(cd_stage.value)) > 151 mm
    message: The stage has hit its end stop.
