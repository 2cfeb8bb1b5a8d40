import {reactRouter} from '@react-router/dev/vite'
import lockstep from 'intl-lockstep/vite'

export default {plugins: [lockstep(), reactRouter()]}
