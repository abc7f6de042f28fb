<!-- A made-up expressway of 2 km, with one weave between the nodes merge and diverge. -->
<nodes>
  <node id="west" x="0" y="0"/>
  <node id="bridge" x="600" y="0"/>
  <node id="park" x="1100" y="0"/>
  <node id="merge" x="1400" y="0"/>
  <node id="diverge" x="1700" y="0"/>
  <node id="east" x="2100" y="0"/>
  <node id="mill-street" x="800" y="-120"/>
  <node id="station-street" x="1950" y="-60"/>
</nodes>
