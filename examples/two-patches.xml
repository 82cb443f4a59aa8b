<?xml version="1.0" encoding="UTF-8"?>
<!-- Animals arrive on a shore, die there, and move between it and an island. The movement is one reversible
     reaction, which is read as two events. To see the same model as TOML, run mastereq convert on this file. -->
<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
  <model id="two_patches" name="Shore and island">
    <listOfCompartments>
      <compartment id="coast" size="1" constant="true"/>
    </listOfCompartments>
    <listOfSpecies>
      <species id="shore" compartment="coast" initialAmount="10" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species id="island" compartment="coast" initialAmount="0" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
    </listOfSpecies>
    <listOfParameters>
      <parameter id="arrivals" value="4" constant="true"/>
      <parameter id="mortality" value="0.5" constant="true"/>
      <parameter id="outward" value="0.3" constant="true"/>
      <parameter id="homeward" value="0.6" constant="true"/>
    </listOfParameters>
    <listOfReactions>
      <reaction id="arrival" reversible="false">
        <listOfProducts><speciesReference species="shore" stoichiometry="1" constant="true"/></listOfProducts>
        <kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><ci>arrivals</ci></math></kineticLaw>
      </reaction>
      <reaction id="death" reversible="false">
        <listOfReactants><speciesReference species="shore" stoichiometry="1" constant="true"/></listOfReactants>
        <kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>mortality</ci><ci>shore</ci></apply></math></kineticLaw>
      </reaction>
      <reaction id="crossing" reversible="true">
        <listOfReactants><speciesReference species="shore" stoichiometry="1" constant="true"/></listOfReactants>
        <listOfProducts><speciesReference species="island" stoichiometry="1" constant="true"/></listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply><minus/>
              <apply><times/><ci>outward</ci><ci>shore</ci></apply>
              <apply><times/><ci>homeward</ci><ci>island</ci></apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
    </listOfReactions>
  </model>
</sbml>
