<configuration><feature manual="selected" name="A"/><feature automatic="unselected" name="B"/><feature name="N" value="2"/></configuration>
