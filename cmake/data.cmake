# Compiles each data/NAME.txt into the library as the string `const char data_NAME[]`.
if(CMAKE_SCRIPT_MODE_FILE)
  file(READ "${INPUT}" bytes HEX)
  string(REGEX REPLACE "(..)" "'\\\\x\\1'," bytes "${bytes}")
  file(WRITE "${OUTPUT}" "const char data_${NAME}[] = {${bytes}0};\n")
  return()
endif()

function(squall_embed_data result)
  file(GLOB tables CONFIGURE_DEPENDS data/*.txt)
  foreach(table ${tables})
    get_filename_component(name ${table} NAME_WE)
    set(source ${CMAKE_BINARY_DIR}/data/${name}.c)
    add_custom_command(OUTPUT ${source} DEPENDS ${table}
      COMMAND ${CMAKE_COMMAND} -DINPUT=${table} -DOUTPUT=${source} -DNAME=${name}
              -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE})
    list(APPEND sources ${source})
  endforeach()
  set(${result} ${sources} PARENT_SCOPE)
endfunction()
