<?xml version="1.0" encoding="UTF-8"?>
<!-- Codes 170 to 219 mean what the table of the variable's classification says.
     N is at 0 degC and S at 20 degC (SCF: 32 degF), all at 1 atm. -->
<device name="hart-units" protocol="hart" title="HART unit codes" prefix="hart" abstract="true">
  <table name="units">
    <code value="1">inH2O@68F</code>
    <code value="2">inHg@0C</code>
    <code value="3">ftH2O@68F</code>
    <code value="4">mmH2O@68F</code>
    <code value="5">mmHg@0C</code>
    <code value="6">psi</code>
    <code value="7">bar</code>
    <code value="8">mbar</code>
    <code value="9">g/cm2</code>
    <code value="10">kg/cm2</code>
    <code value="11">Pa</code>
    <code value="12">kPa</code>
    <code value="13">torr</code>
    <code value="14">atm</code>
    <code value="15">ft3/min</code>
    <code value="16">gal/min</code>
    <code value="17">L/min</code>
    <code value="18">ImpGal/min</code>
    <code value="19">m3/h</code>
    <code value="20">ft/s</code>
    <code value="21">m/s</code>
    <code value="22">gal/s</code>
    <code value="23">Mgal/d</code>
    <code value="24">L/s</code>
    <code value="25">ML/d</code>
    <code value="26">ft3/s</code>
    <code value="27">ft3/d</code>
    <code value="28">m3/s</code>
    <code value="29">m3/d</code>
    <code value="30">ImpGal/h</code>
    <code value="31">ImpGal/d</code>
    <code value="32">degC</code>
    <code value="33">degF</code>
    <code value="34">degR</code>
    <code value="35">K</code>
    <code value="36">mV</code>
    <code value="37">ohm</code>
    <code value="38">Hz</code>
    <code value="39">mA</code>
    <code value="40">gal</code>
    <code value="41">L</code>
    <code value="42">ImpGal</code>
    <code value="43">m3</code>
    <code value="44">ft</code>
    <code value="45">m</code>
    <code value="46">bbl</code>
    <code value="47">in</code>
    <code value="48">cm</code>
    <code value="49">mm</code>
    <code value="50">min</code>
    <code value="51">s</code>
    <code value="52">h</code>
    <code value="53">d</code>
    <code value="54">cSt</code>
    <code value="55">cP</code>
    <code value="56">uS</code>
    <code value="57">%</code>
    <code value="58">V</code>
    <code value="59">pH</code>
    <code value="60">g</code>
    <code value="61">kg</code>
    <code value="62">t</code>
    <code value="63">lb</code>
    <code value="64">short ton</code>
    <code value="65">long ton</code>
    <code value="66">mS/cm</code>
    <code value="67">uS/cm</code>
    <code value="68">N</code>
    <code value="69">J</code>
    <code value="70">g/s</code>
    <code value="71">g/min</code>
    <code value="72">g/h</code>
    <code value="73">kg/s</code>
    <code value="74">kg/min</code>
    <code value="75">kg/h</code>
    <code value="76">kg/d</code>
    <code value="77">t/min</code>
    <code value="78">t/h</code>
    <code value="79">t/d</code>
    <code value="80">lb/s</code>
    <code value="81">lb/min</code>
    <code value="82">lb/h</code>
    <code value="83">lb/d</code>
    <code value="84">short ton/min</code>
    <code value="85">short ton/h</code>
    <code value="86">short ton/d</code>
    <code value="87">long ton/h</code>
    <code value="88">long ton/d</code>
    <code value="89">Dth</code>
    <code value="90">SGU</code>
    <code value="91">g/cm3</code>
    <code value="92">kg/m3</code>
    <code value="93">lb/gal</code>
    <code value="94">lb/ft3</code>
    <code value="95">g/mL</code>
    <code value="96">kg/L</code>
    <code value="97">g/L</code>
    <code value="98">lb/in3</code>
    <code value="99">short ton/yd3</code>
    <code value="100">degTwaddell</code>
    <code value="101">degBrix</code>
    <code value="102">degBaume heavy</code>
    <code value="103">degBaume light</code>
    <code value="104">degAPI</code>
    <code value="105">% solids by weight</code>
    <code value="106">% solids by volume</code>
    <code value="107">degBalling</code>
    <code value="108">proof/volume</code>
    <code value="109">proof/mass</code>
    <code value="110">bushel</code>
    <code value="111">yd3</code>
    <code value="112">ft3</code>
    <code value="113">in3</code>
    <code value="114">in/s</code>
    <code value="115">in/min</code>
    <code value="116">ft/min</code>
    <code value="117">deg/s</code>
    <code value="118">rev/s</code>
    <code value="119">rpm</code>
    <code value="120">m/h</code>
    <code value="121">Nm3/h</code>
    <code value="122">NL/h</code>
    <code value="123">SCF/min</code>
    <code value="124">bbl (US liquid)</code>
    <code value="125">oz</code>
    <code value="126">ft*lbf</code>
    <code value="127">kW</code>
    <code value="128">kWh</code>
    <code value="129">hp</code>
    <code value="130">ft3/h</code>
    <code value="131">m3/min</code>
    <code value="132">bbl/s</code>
    <code value="133">bbl/min</code>
    <code value="134">bbl/h</code>
    <code value="135">bbl/d</code>
    <code value="136">gal/h</code>
    <code value="137">ImpGal/s</code>
    <code value="138">L/h</code>
    <code value="139">ppm</code>
    <code value="140">Mcal/h</code>
    <code value="141">MJ/h</code>
    <code value="142">Btu/h</code>
    <code value="143">deg</code>
    <code value="144">rad</code>
    <code value="145">inH2O@60F</code>
    <code value="146">ug/L</code>
    <code value="147">ug/m3</code>
    <code value="148">% consistency</code>
    <code value="149">% by volume</code>
    <code value="150">% steam quality</code>
    <code value="151">ft-in-16ths</code>
    <code value="152">ft3/lb</code>
    <code value="153">pF</code>
    <code value="154">mL/L</code>
    <code value="155">uL/L</code>
    <code value="156">dB</code>
    <code value="160">degPlato</code>
    <code value="161">%LEL</code>
    <code value="162">Mcal</code>
    <code value="163">kohm</code>
    <code value="164">MJ</code>
    <code value="165">Btu</code>
    <code value="166">Nm3</code>
    <code value="167">NL</code>
    <code value="168">SCF</code>
    <code value="169">ppb</code>
    <code value="235">gal/d</code>
    <code value="236">hL</code>
    <code value="237">MPa</code>
    <code value="238">inH2O@4C</code>
    <code value="239">mmH2O@4C</code>
    <code value="250" unit="">not used</code>
    <code value="251" unit="">none</code>
    <code value="252" unit="">unknown</code>
    <code value="253" unit="">special</code>
  </table>

  <table name="classifications">
    <code value="0">not classified</code>
    <code value="64">temperature</code>
    <code value="65">pressure</code>
    <code value="66">volumetric flow</code>
    <code value="67">velocity</code>
    <code value="68">volume</code>
    <code value="69">length</code>
    <code value="70">time</code>
    <code value="71">mass</code>
    <code value="72">mass flow</code>
    <code value="73">mass per volume</code>
    <code value="74">viscosity</code>
    <code value="75">angular velocity</code>
    <code value="76">area</code>
    <code value="77">energy</code>
    <code value="78">force</code>
    <code value="79">power</code>
    <code value="80">frequency</code>
    <code value="81">analytical</code>
    <code value="82">capacitance</code>
    <code value="83">voltage</code>
    <code value="84">current</code>
    <code value="85">resistance</code>
    <code value="86">angle</code>
    <code value="87">conductance</code>
    <code value="88">volume per volume</code>
    <code value="89">volume per mass</code>
    <code value="90">concentration</code>
    <code value="91">valve actuator</code>
    <code value="92">level</code>
    <code value="93">vortex flow</code>
    <code value="94">magnetic flow</code>
    <code value="95">Coriolis flow</code>
    <code value="96">acceleration</code>
    <code value="97">turbidity</code>
    <code value="98">temperature difference</code>
    <code value="99">gas volume flow per second</code>
    <code value="100">gas volume flow per minute</code>
    <code value="101">gas volume flow per hour</code>
    <code value="102">gas volume flow per day</code>
    <code value="103">liquid volume flow per second</code>
    <code value="104">liquid volume flow per minute</code>
    <code value="105">liquid volume flow per hour</code>
    <code value="106">liquid volume flow per day</code>
    <code value="107">thermal expansion</code>
    <code value="108">energy per volume</code>
    <code value="109">energy per mass</code>
    <code value="110">torque</code>
    <code value="111">miscellaneous</code>
    <code value="112">torsional stiffness</code>
    <code value="113">linear stiffness</code>
    <code value="250">not used</code>
  </table>

  <!-- pressure -->
  <table name="units-65">
    <code value="170">cmH2O@4C</code>
    <code value="171">mH2O@4C</code>
    <code value="172">cmHg@0C</code>
    <code value="173">lb/ft2</code>
    <code value="174">hPa</code>
    <code value="175">psia</code>
    <code value="176">kg/m2</code>
    <code value="177">ftH2O@4C</code>
    <code value="178">ftH2O@60F</code>
    <code value="179">mHg@0C</code>
    <code value="180">Mpsi</code>
  </table>

  <!-- volumetric flow -->
  <table name="units-66">
    <code value="170">beer bbl/s</code>
    <code value="171">beer bbl/min</code>
    <code value="172">beer bbl/h</code>
    <code value="173">beer bbl/d</code>
    <code value="174">NL/d</code>
    <code value="175">NL/min</code>
    <code value="176">NL/s</code>
    <code value="177">SL/d</code>
    <code value="178">SL/h</code>
    <code value="179">SL/min</code>
    <code value="180">SL/s</code>
    <code value="181">Nm3/d</code>
    <code value="182">Nm3/min</code>
    <code value="183">Nm3/s</code>
    <code value="184">SCF/d</code>
    <code value="185">SCF/h</code>
    <code value="186">SCF/s</code>
    <code value="187">Sm3/d</code>
    <code value="188">Sm3/h</code>
    <code value="189">Sm3/min</code>
    <code value="190">Sm3/s</code>
  </table>

  <!-- volume -->
  <table name="units-68">
    <code value="170">beer bbl</code>
    <code value="171">SL</code>
    <code value="172">Sm3</code>
  </table>

  <!-- length -->
  <table name="units-69">
    <code value="170">um</code>
    <code value="171">uin</code>
  </table>

  <!-- time -->
  <table name="units-70">
    <code value="170">ms</code>
    <code value="171">us</code>
    <code value="172">ns</code>
  </table>

  <!-- mass per volume -->
  <table name="units-73">
    <code value="170">mg/L</code>
    <code value="171">mg/m3</code>
  </table>

  <!-- viscosity -->
  <table name="units-74">
    <code value="170">Pa*s</code>
  </table>

  <!-- force -->
  <table name="units-78">
    <code value="170">kN</code>
  </table>

  <!-- power -->
  <table name="units-79">
    <code value="170">MW</code>
    <code value="171">MJ/d</code>
    <code value="172">MMBtu/s</code>
    <code value="173">MMBtu/h</code>
    <code value="174">MMBtu/d</code>
  </table>

  <!-- current -->
  <table name="units-84">
    <code value="170">nA</code>
    <code value="171">uA</code>
  </table>

  <!-- resistance -->
  <table name="units-85">
    <code value="170">Mohm</code>
    <code value="171">ohm*cm</code>
    <code value="172">kohm*cm</code>
    <code value="173">Mohm*cm</code>
    <code value="174">mohm</code>
  </table>

  <!-- concentration -->
  <table name="units-90">
    <code value="170">ppth</code>
  </table>

  <!-- acceleration -->
  <table name="units-96">
    <code value="170">g (gravity)</code>
    <code value="171">ft/s2</code>
    <code value="172">m/s2</code>
  </table>

  <!-- turbidity -->
  <table name="units-97">
    <code value="170">FNU</code>
    <code value="171">FTU</code>
    <code value="172">NTU</code>
  </table>

  <!-- gas volume flow per second -->
  <table name="units-99">
    <code value="176">NL/s</code>
    <code value="180">SL/s</code>
    <code value="183">Nm3/s</code>
    <code value="186">SCF/s</code>
    <code value="190">Sm3/s</code>
  </table>

  <!-- gas volume flow per minute -->
  <table name="units-100">
    <code value="175">NL/min</code>
    <code value="179">SL/min</code>
    <code value="182">Nm3/min</code>
    <code value="189">Sm3/min</code>
  </table>

  <!-- gas volume flow per hour -->
  <table name="units-101">
    <code value="178">SL/h</code>
    <code value="185">SCF/h</code>
    <code value="188">Sm3/h</code>
  </table>

  <!-- gas volume flow per day -->
  <table name="units-102">
    <code value="174">NL/d</code>
    <code value="177">SL/d</code>
    <code value="181">Nm3/d</code>
    <code value="184">SCF/d</code>
    <code value="187">Sm3/d</code>
  </table>

  <!-- liquid volume flow per second -->
  <table name="units-103">
    <code value="170">beer bbl/s</code>
    <code value="174">Imp fl oz/s</code>
    <code value="175">US fl oz/s</code>
    <code value="176">mL/s</code>
    <code value="178">hL/s</code>
    <code value="180">ML/s</code>
    <code value="182">kgal/s</code>
    <code value="183">Mgal/s</code>
    <code value="185">MImpGal/s</code>
    <code value="187">acre-ft/s</code>
    <code value="188">US drum/s</code>
    <code value="189">bbl (US liquid)/s</code>
    <code value="192">Imp beer bbl/s</code>
  </table>

  <!-- liquid volume flow per minute -->
  <table name="units-104">
    <code value="171">beer bbl/min</code>
    <code value="174">Imp fl oz/min</code>
    <code value="175">US fl oz/min</code>
    <code value="176">mL/min</code>
    <code value="178">hL/min</code>
    <code value="180">ML/min</code>
    <code value="182">kgal/min</code>
    <code value="183">Mgal/min</code>
    <code value="185">MImpGal/min</code>
    <code value="187">acre-ft/min</code>
    <code value="188">US drum/min</code>
    <code value="189">bbl (US liquid)/min</code>
    <code value="192">Imp beer bbl/min</code>
  </table>

  <!-- liquid volume flow per hour -->
  <table name="units-105">
    <code value="172">beer bbl/h</code>
    <code value="174">Imp fl oz/h</code>
    <code value="175">US fl oz/h</code>
    <code value="176">mL/h</code>
    <code value="178">hL/h</code>
    <code value="180">ML/h</code>
    <code value="182">kgal/h</code>
    <code value="183">Mgal/h</code>
    <code value="185">MImpGal/h</code>
    <code value="187">acre-ft/h</code>
    <code value="188">US drum/h</code>
    <code value="189">bbl (US liquid)/h</code>
    <code value="192">Imp beer bbl/h</code>
  </table>

  <!-- liquid volume flow per day -->
  <table name="units-106">
    <code value="173">beer bbl/d</code>
    <code value="174">Imp fl oz/d</code>
    <code value="175">US fl oz/d</code>
    <code value="176">mL/d</code>
    <code value="178">hL/d</code>
    <code value="182">kgal/d</code>
    <code value="185">MImpGal/d</code>
    <code value="187">acre-ft/d</code>
    <code value="188">US drum/d</code>
    <code value="189">bbl (US liquid)/d</code>
    <code value="192">Imp beer bbl/d</code>
  </table>

  <!-- thermal expansion -->
  <table name="units-107">
    <code value="170">1/degC</code>
    <code value="171">1/degF</code>
  </table>

  <!-- energy per volume -->
  <table name="units-108">
    <code value="170">kJ/L</code>
  </table>
</device>
