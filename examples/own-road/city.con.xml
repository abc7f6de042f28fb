<!-- The weave's outer lane comes from the on-ramp, and leads only to the off-ramp. -->
<connections>
  <connection from="mill" to="A4" fromLane="0" toLane="0"/>
  <connection from="A3" to="A4" fromLane="0" toLane="1"/>
  <connection from="A3" to="A4" fromLane="1" toLane="2"/>
  <connection from="A4" to="station" fromLane="0" toLane="0"/>
  <connection from="A4" to="A5" fromLane="1" toLane="0"/>
  <connection from="A4" to="A5" fromLane="2" toLane="1"/>
</connections>
