include(GNUInstallDirs)

install(TARGETS fsmv-abstract)
install(FILES benchmarks/elevator.fsmv benchmarks/vending.fsmv benchmarks/figure4.fsmv benchmarks/email.fsmv
              benchmarks/email.uvl benchmarks/turnstile.dot
        DESTINATION ${CMAKE_INSTALL_DATADIR}/fsmv-abstract/examples)
install(FILES packaging/fsmv-abstract.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES packaging/completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME fsmv-abstract)
install(DIRECTORY packaging/vim packaging/vscode DESTINATION ${CMAKE_INSTALL_DATADIR}/fsmv-abstract)
install(FILES README.md LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The fsmv-abstract authors")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "It composes a NuSMV model with FEATURE blocks, and says which variants violate each property.")
include(CPack)
