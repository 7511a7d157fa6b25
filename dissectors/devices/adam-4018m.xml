<?xml version="1.0" encoding="UTF-8"?>
<!-- From Advantech, ADAM-4000 series manual, chapter 3. -->
<device name="adam-4018m" protocol="adam"
        title="Advantech ADAM-4018M 8-channel analog data logger" identity="4018M" prefix="adam"
        uses="adam-ranges-thermocouple adam"/>
