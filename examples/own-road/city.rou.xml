<!-- Made-up traffic from 07:00 to 07:40, with a peak from 07:05 to 07:20. A period of exp(X) sends X vehicles a second, at random times. -->
<routes>
  <vType id="car" accel="1.5" tau="1.1" lcStrategic="0.3" lcKeepRight="0"/>
  <route id="through" edges="A1 A2 A3 A4 A5"/>
  <route id="leaving" edges="A1 A2 A3 A4 station"/>
  <route id="joining" edges="mill A4 A5"/>
  <flow id="early-through" type="car" route="through" begin="25200" end="25500" period="exp(0.4)" departLane="free" departSpeed="avg"/>
  <flow id="early-leaving" type="car" route="leaving" begin="25200" end="25500" period="exp(0.15)" departLane="free" departSpeed="avg"/>
  <flow id="early-joining" type="car" route="joining" begin="25200" end="25500" period="exp(0.15)" departLane="free" departSpeed="avg"/>
  <flow id="peak-through" type="car" route="through" begin="25500" end="26400" period="exp(0.56)" departLane="free" departSpeed="avg"/>
  <flow id="peak-leaving" type="car" route="leaving" begin="25500" end="26400" period="exp(0.28)" departLane="free" departSpeed="avg"/>
  <flow id="peak-joining" type="car" route="joining" begin="25500" end="26400" period="exp(0.3)" departLane="free" departSpeed="avg"/>
  <flow id="late-through" type="car" route="through" begin="26400" end="27600" period="exp(0.3)" departLane="free" departSpeed="avg"/>
  <flow id="late-leaving" type="car" route="leaving" begin="26400" end="27600" period="exp(0.1)" departLane="free" departSpeed="avg"/>
  <flow id="late-joining" type="car" route="joining" begin="26400" end="27600" period="exp(0.1)" departLane="free" departSpeed="avg"/>
</routes>
