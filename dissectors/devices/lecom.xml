<?xml version="1.0" encoding="UTF-8"?>
<!-- What a code means depends on the device, so none is named. -->
<device name="lecom" protocol="x328" title="LECOM device: Lenze, motrona" prefix="x328"/>
