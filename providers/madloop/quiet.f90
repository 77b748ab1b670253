! Sends what MadLoop prints to a file, since standard output may be carrying events.
subroutine print_to(path)
  character(*), intent(in) :: path
  open (unit=6, file=path)
end subroutine
