<extendedFeatureModel><struct><and name="R"><feature name="A"><attribute name="c" type="double" value="2.5"/></feature></and></struct></extendedFeatureModel>
