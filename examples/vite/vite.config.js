import react from '@vitejs/plugin-react'
import lockstep from 'intl-lockstep/vite'

export default {plugins: [react(), lockstep()]}
