# What `make install` and the Python wheel hold.
if(SKBUILD)
  install(TARGETS squall RUNTIME DESTINATION ${SKBUILD_SCRIPTS_DIR})
  set_property(TARGET squall_shared PROPERTY VERSION)
  set_property(TARGET squall_shared PROPERTY SOVERSION)
  install(TARGETS squall_shared LIBRARY DESTINATION squall)
  set_target_properties(squall squall_shared PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  return()
endif()

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set_target_properties(squall squall_shared PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS squall squall_shared squall_static)
install(DIRECTORY include/squall TYPE INCLUDE)
install(FILES packaging/squall.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES packaging/completion.bash RENAME squall
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(DIRECTORY examples DESTINATION ${CMAKE_INSTALL_DATADIR}/squall PATTERN __pycache__ EXCLUDE)

# Both descriptions find the files from their own place, so an installation may be moved.
file(RELATIVE_PATH lib_to_include ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
string(JOIN " " private_flags ${LIBS_LDFLAGS})
configure_file(packaging/squall.pc.in squall.pc @ONLY)
configure_file(packaging/squall-config.cmake.in squall-config.cmake @ONLY)
write_basic_package_version_file(squall-config-version.cmake COMPATIBILITY SameMinorVersion)
install(FILES ${CMAKE_BINARY_DIR}/squall.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
install(FILES ${CMAKE_BINARY_DIR}/squall-config.cmake ${CMAKE_BINARY_DIR}/squall-config-version.cmake
  DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/squall)
