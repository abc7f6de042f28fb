<!-- Speeds are in m/s: 100 km/h on the mainline, and 60 km/h on the ramps. -->
<edges>
  <edge id="A1" from="west" to="bridge" numLanes="2" speed="27.78"/>
  <edge id="A2" from="bridge" to="park" numLanes="2" speed="27.78"/>
  <edge id="A3" from="park" to="merge" numLanes="2" speed="27.78"/>
  <edge id="A4" from="merge" to="diverge" numLanes="3" speed="27.78"/>
  <edge id="A5" from="diverge" to="east" numLanes="2" speed="27.78"/>
  <edge id="mill" from="mill-street" to="merge" numLanes="1" speed="16.67" shape="800,-120 1360,-30 1400,0"/>
  <edge id="station" from="diverge" to="station-street" numLanes="1" speed="16.67" shape="1700,0 1740,-30 1950,-60"/>
</edges>
