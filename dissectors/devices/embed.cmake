# Writes a C file that puts the descriptions and their schema into the program.
function(embed_descriptions output)
  set(folder ${CMAKE_CURRENT_FUNCTION_LIST_DIR})
  file(GLOB descriptions CONFIGURE_DEPENDS ${folder}/*.xml)
  set(source "#include \"dissectors/description/source.h\"\n#include \"platform/libc.h\"\n\n")
  set(index 0)
  foreach(path ${folder}/description.xsd ${descriptions})
    get_filename_component(name ${path} NAME_WE)
    set(start embedded_start_${index})
    set(end embedded_end_${index})
    string(APPEND source
      "__asm__(BEGIN_CONSTANTS \"${start}: .incbin \\\"${path}\\\"\\n${end}:\" END_CONSTANTS);\n"
      "extern const char ${start}[], ${end}[];\n")
    if(index EQUAL 0)
      string(APPEND source "const struct embedded_file embedded_schema = {\"${name}\", ${start}, ${end}};\n")
    else()
      string(APPEND rows "    {\"${name}\", ${start}, ${end}},\n")
    endif()
    math(EXPR index "${index} + 1")
  endforeach()
  list(LENGTH descriptions count)
  string(APPEND source "\nconst struct embedded_file embedded_descriptions[] = {\n${rows}};\n"
                       "const size_t embedded_description_count = ${count};\n")
  file(CONFIGURE OUTPUT ${output} CONTENT "${source}" @ONLY)
  set_source_files_properties(${output} PROPERTIES
    OBJECT_DEPENDS "${folder}/description.xsd;${descriptions}")
endfunction()
