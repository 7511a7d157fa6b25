<?xml version="1.0" encoding="UTF-8"?>
<!-- From Advantech, ADAM-4000 series manual, chapter 3. -->
<device name="adam-4011d" protocol="adam"
        title="Advantech ADAM-4011D thermocouple input with display" identity="4011D"
        prefix="adam" uses="adam-ranges-thermocouple adam"/>
