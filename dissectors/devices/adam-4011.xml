<?xml version="1.0" encoding="UTF-8"?>
<!-- From Advantech, ADAM-4000 series manual, chapter 3. -->
<device name="adam-4011" protocol="adam" title="Advantech ADAM-4011 thermocouple input"
        identity="4011" prefix="adam" uses="adam-ranges-thermocouple adam"/>
