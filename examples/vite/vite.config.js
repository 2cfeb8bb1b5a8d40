import lockstep from 'intl-lockstep/vite'

export default {plugins: [lockstep()]}
