! Lorenz-96 with a forcing that swings in time. It reads the state from in.txt and its settings
! from lorenz96.nml, and writes the later state to out.txt. It knows nothing of assimilab.
program lorenz96
  implicit none
  integer, parameter :: dp = kind(1d0), n = 40
  real(dp) :: x(n), k1(n), k2(n), k3(n), k4(n), start, dt, swing, t
  integer :: steps, k, file
  namelist /run/ start, steps, dt, swing

  open (newunit=file, file='lorenz96.nml', status='old')
  read (file, nml=run)
  open (newunit=file, file='in.txt', status='old')
  read (file, *) x

  do k = 0, steps - 1
    t = start + k*dt
    k1 = tendency(t, x)
    k2 = tendency(t + dt/2, x + dt/2*k1)
    k3 = tendency(t + dt/2, x + dt/2*k2)
    k4 = tendency(t + dt, x + dt*k3)
    x = x + dt/6*(k1 + 2*(k2 + k3) + k4)
  end do

  open (newunit=file, file='out.txt')
  write (file, '(es25.17)') x

contains

  function tendency(t, x)
    real(dp), intent(in) :: t, x(n)
    real(dp) :: tendency(n)
    tendency = (cshift(x, 1) - cshift(x, -2))*cshift(x, -1) - x + (8 + swing*sin(t))
  end function

end program
