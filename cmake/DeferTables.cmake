# Before version 4.10, ANTLR's lexers and parsers unpack their tables as the program starts, even if
# it never uses them. This edits the generated SOURCES to do so when the first one is constructed.
foreach(source IN LISTS SOURCES)
  file(READ ${source} code)
  string(REGEX REPLACE "\n[A-Za-z]+::Initializer [A-Za-z]+::_init;" "" edited "${code}")
  if(NOT edited STREQUAL code)
    string(REPLACE "_interpreter = new " "static Initializer tables;\n  _interpreter = new "
           edited "${edited}")
    file(WRITE ${source} "${edited}")
  endif()
endforeach()
