# Compiles each data/NAME.txt into the library as the string `const char data_NAME[]`.
# `data_tunes` lists the files data/tune_MODEL.txt as pairs of model and text, and ends with NULL.
if(CMAKE_SCRIPT_MODE_FILE)
  file(READ "${INPUT}" bytes HEX)
  string(REGEX REPLACE "(..)" "'\\\\x\\1'," bytes "${bytes}")
  file(WRITE "${OUTPUT}" "const char data_${NAME}[] = {${bytes}0};\n")
  return()
endif()

function(squall_embed_data result)
  file(GLOB tables CONFIGURE_DEPENDS data/*.txt)
  foreach(table ${tables})
    get_filename_component(stem ${table} NAME_WE)
    string(MAKE_C_IDENTIFIER ${stem} name)
    if(stem MATCHES "^tune_(.*)")
      string(APPEND declarations "extern const char data_${name}[];\n")
      string(APPEND tunes "\"${CMAKE_MATCH_1}\", data_${name}, ")
    endif()
    set(source ${CMAKE_BINARY_DIR}/data/${name}.c)
    add_custom_command(OUTPUT ${source} DEPENDS ${table}
      COMMAND ${CMAKE_COMMAND} -DINPUT=${table} -DOUTPUT=${source} -DNAME=${name}
              -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE})
    list(APPEND sources ${source})
  endforeach()
  file(CONFIGURE OUTPUT data/tunes.c
    CONTENT "${declarations}const char *const data_tunes[] = {${tunes}0};\n")
  set(${result} ${sources} ${CMAKE_BINARY_DIR}/data/tunes.c PARENT_SCOPE)
endfunction()
