import react from '@astrojs/react'
import lockstep from 'intl-lockstep/vite'

export default {integrations: [react()], redirects: {'/': '/en'}, vite: {plugins: [lockstep()]}}
